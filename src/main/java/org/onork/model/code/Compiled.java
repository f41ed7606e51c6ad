package org.onork.model.code;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Problem;
import org.onork.solver.callback.Formulas;
import org.onork.support.Code;

/**
 * What generated equations extend. A tape that fits one method overrides the callback that it
 * stands for; a longer one is cut into parts that override {@link #part}.
 */
public abstract class Compiled
    implements Problem.Equations, Problem.DirectionalDerivative, Formulas.Carrier {
  /** Kept out of the code, so that models which differ only in their constants share a class. */
  double[] constants = {};

  double[] branches = {};
  private @Nullable Formulas formulas;

  /** The same code, reading its branches from this array. */
  public Compiled holding(double[] held) {
    Compiled copy = Code.instantiate(getClass(), Compiled.class);
    copy.constants = constants;
    copy.branches = held;
    return copy;
  }

  /** Lets the solver find the formulas behind this code. Called before the code is shared. */
  public Compiled madeFrom(Formulas source) {
    formulas = source;
    return this;
  }

  @Override
  public Optional<Formulas> formulas() {
    return Optional.ofNullable(formulas);
  }

  @Override
  public void evaluate(double t, double[] y, double[] dy) {
    evaluate(t, y, y, dy);
  }

  @Override
  public void evaluate(double t, double[] y, double[] v, double[] results) {
    part(t, y, v, results, results);
  }

  /** Computes some of the results. Values that later parts need go through the shared array. */
  void part(double t, double[] y, double[] v, double[] results, double[] shared) {
    throw new IllegalStateException("This tape was compiled for another callback.");
  }

  static double guard(double x, double y) {
    return x == 0 && y == 0 ? 1 : x;
  }

  static double ifPositive(double condition, double value) {
    return condition > 0 ? value : 0;
  }

  static double ifDefined(double value, double other) {
    return Double.isNaN(other) ? other : value;
  }

  static double ifZero(double condition, double value) {
    return condition == 0 ? value : 0;
  }

  /** Runs the parts of a long tape in turn. */
  static final class InParts extends Compiled {
    private final List<Compiled> parts;

    /** A thread takes the array while it runs, and makes its own if another has it. */
    private final AtomicReference<double[]> spare = new AtomicReference<>();

    private final int sharedValues;

    InParts(List<Compiled> parts, int sharedValues) {
      this.parts = List.copyOf(parts);
      this.sharedValues = sharedValues;
    }

    @Override
    public Compiled holding(double[] held) {
      return new InParts(parts.stream().map(part -> part.holding(held)).toList(), sharedValues);
    }

    @Override
    public void evaluate(double t, double[] y, double[] v, double[] results) {
      double[] shared = spare.getAndSet(null);
      if (shared == null) {
        shared = new double[sharedValues];
      }
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).part(t, y, v, results, shared);
      }
      spare.lazySet(shared);
    }
  }
}
