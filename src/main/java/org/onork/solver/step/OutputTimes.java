package org.onork.solver.step;

import java.util.List;

/** The times at which the state is output. */
public sealed interface OutputTimes {
  record Steps() implements OutputTimes {}

  record Every(Number spacing) implements OutputTimes {}

  record At(List<Number> times) implements OutputTimes {}
}
