package org.onork.solver.system;

import org.onork.support.code.LaneBuilder;

/**
 * A compiled f or Df whose code can also be written in lanes. It belongs to one member of a family,
 * whose members differ only in some constants.
 */
public interface LaneFunction {
  /** Returns an object that all members share. */
  Object family();

  /** Returns this member's constants, which the caller must not change. */
  double[] constants();

  /** Returns the indices of the constants that differ among the members. */
  int[] varying();

  /** Writes the function, and returns its results. It is given a row for each varying constant. */
  LaneBuilder.Value[] write(
      LaneBuilder lanes,
      LaneBuilder.Value[] varying,
      LaneBuilder.Value time,
      LaneBuilder.Value[] state,
      LaneBuilder.Value[] direction);
}
