package org.onork.solver.step;

import java.util.List;

/** How the steps are chosen. */
public sealed interface Stepping {
  record Count(long steps) implements Stepping {}

  record Size(Number size) implements Stepping {}

  /**
   * Each list has one number for all components, or one for each. No relative tolerance means the
   * default, and no absolute one means one that follows the scale of each component.
   */
  record Adaptive(List<Number> relative, List<Number> absolute) implements Stepping {
    static final Adaptive BY_DEFAULT = new Adaptive(List.of(), List.of());
  }
}
