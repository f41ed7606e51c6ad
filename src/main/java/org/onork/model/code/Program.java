package org.onork.model.code;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetics;
import org.onork.support.dd.DoubleDoubleFunction;

/** A compiled tape, which can run with any values of its parameters. */
public final class Program {
  private static final Branches<Double> NO_BRANCHES = Branches.none(Arithmetics.DOUBLE);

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

  public Compiled with(List<Number> parameters, Branches<?> branches) {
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
    bound.source = constants;
    bound.constants = entries;
    bound.branches = branches.high;
    return bound;
  }

  /** Binds code in double-double. */
  public DoubleDoubleFunction withParts(List<Number> parameters, Branches<?> branches) {
    DD[] values = constants.in(Arithmetics.DOUBLE_DOUBLE, parameters, true);
    Compiled bound = code.blank();
    bound.constants = Arrays.stream(layout).mapToDouble(node -> values[node].hi()).toArray();
    bound.lowConstants = Arrays.stream(layout).mapToDouble(node -> values[node].lo()).toArray();
    bound.branches = branches.high;
    bound.lowBranches = branches.low;
    return bound;
  }
}
