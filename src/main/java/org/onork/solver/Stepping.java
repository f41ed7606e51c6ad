package org.onork.solver;

import java.util.List;

/** How the steps are chosen. */
sealed interface Stepping {
  record Count(long steps) implements Stepping {}

  record Size(Number size) implements Stepping {}

  /** Each list has one number for all components, or one for each. Empty lists mean the default. */
  record Adaptive(List<Number> relative, List<Number> absolute) implements Stepping {
    static final Adaptive BY_DEFAULT = new Adaptive(List.of(), List.of());
  }
}
