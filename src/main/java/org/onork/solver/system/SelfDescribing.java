package org.onork.solver.system;

/**
 * A right-hand side that tells the solver more about itself than its values. The description
 * travels with f, so it stays in place whatever else a problem is given.
 */
public interface SelfDescribing {
  Description description();
}
