package org.onork.solver.system;

/** The running count of the work that one run has done. */
public final class Counters {
  public long evaluations;
  public long derivatives;
  public long jacobians;
  public long factorings;
}
