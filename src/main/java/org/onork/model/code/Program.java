package org.onork.model.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetics;

/** A compiled tape, which can run with any values of its parameters. */
public final class Program {
  private static final double[] NO_BRANCHES = {};

  private final Compiled code;
  private final Constants constants;

  /** For each entry of the code's array of constants, the node whose value it has. */
  private final int[] layout;

  private volatile double @Nullable [] fixed;

  Program(Compiled code, Constants constants, int[] layout) {
    this.code = code;
    this.constants = constants;
    this.layout = layout;
  }

  public Compiled with(List<Number> parameters) {
    return with(parameters, NO_BRANCHES);
  }

  /** The branches are read from this array at each call. */
  public Compiled with(List<Number> parameters, double[] branches) {
    double[] entries = fixed;
    if (entries == null) {
      Double[] values = constants.in(Arithmetics.DOUBLE, parameters, true);
      entries = new double[layout.length];
      for (int k = 0; k < layout.length; k++) {
        entries[k] = values[layout[k]];
      }
      fixed = constants.areFixed() ? entries : null;
    }
    Compiled bound = code.blank();
    bound.constants = entries;
    bound.branches = branches;
    return bound;
  }
}
