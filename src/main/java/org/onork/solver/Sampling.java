package org.onork.solver;

import java.util.List;

/** The times at which the state is output. */
sealed interface Sampling {
  record Steps() implements Sampling {}

  record Every(Number spacing) implements Sampling {}

  record At(List<Number> times) implements Sampling {}
}
