package org.onork.solver.system;

import java.util.function.Consumer;

/** Tells whether the equations read a table outside its range at a point. It serves one run. */
@FunctionalInterface
public interface RangeWatch {
  void check(double time, double[] state, Consumer<String> warnings);
}
