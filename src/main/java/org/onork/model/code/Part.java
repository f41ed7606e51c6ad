package org.onork.model.code;

/** A piece of a long tape's code. It keeps no state. */
abstract class Part {
  /** The arrays are in the order of {@link Source}. A loop may use the workspace as it likes. */
  abstract void run(double[][] arrays, Loop.Workspace workspace);
}
