package org.onork.solver.radau;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.Problem;
import org.onork.solver.step.Clock;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * The values Z of a step's polynomial at its nodes, in the working precision. What it hands out as
 * doubles is in {@link #unit}s.
 */
abstract class Stages<T extends Number, V> {
  /** A state whose logarithm to base 2 lies within this of zero needs no unit. */
  private static final double IN_RANGE = 100;

  final Vectors<T, V> vectors;
  final Clock<T> clock;
  final int dimension;
  final List<V> values = new ArrayList<>();

  /** Those of the last step that was accepted. */
  final List<V> earlier = new ArrayList<>();

  /** The power of ten that brings the state and its changes into the range of a double. */
  int unit;

  Stages(RunContext<T, V> run) {
    vectors = run.vectors();
    clock = run.clock();
    dimension = vectors.dimension();
  }

  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  static <T extends Number, V> Stages<T, V> of(RunContext<T, V> run) {
    return run.problem() instanceof Problem
        ? (Stages<T, V>) new InDouble((RunContext<Double, double[]>) run)
        : new Generic<>(run);
  }

  final void reserve(int stages) {
    while (values.size() < stages) {
      values.add(vectors.zeros());
      earlier.add(vectors.zeros());
    }
  }

  final void keep() {
    for (int i = 0; i < values.size(); i++) {
      earlier.set(i, values.set(i, earlier.get(i)));
    }
  }

  /** Chooses the unit for a step that ends near this point, with this slope. */
  final void chooseUnit(V point, V slope) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < dimension && !vectors.arithmetic().hasNaN(); k++) {
      largest =
          Math.max(
              largest,
              Math.max(vectors.log2(point, k), vectors.log2(slope, k) + Logs.of(clock.size())));
    }
    unit =
        Math.abs(largest) < IN_RANGE || Double.isInfinite(largest)
            ? 0
            : (int) (largest / Logs.OF_TEN);
  }

  abstract T time(Collocation method, int stage);

  abstract T probeTime(Collocation method);

  /** Sets a stage to a combination of so many earlier ones. */
  abstract void predict(int stage, double[] weights, int count);

  /**
   * Sets the result to the slope less the derivative of the polynomial that a row of weights gives.
   */
  abstract void defect(Collocation method, int row, V slope, double[] result);

  /** Sets the point to the state plus the polynomial at the probe. */
  abstract void probe(Collocation method, V state, V point);

  abstract void correct(int stage, double[] change);

  abstract void addTo(V state, int stage, V point);

  private static final class InDouble extends Stages<Double, double[]> {
    private final DoubleClock times;
    private final double[][] operands = new double[OrderChoice.MOST][];

    InDouble(RunContext<Double, double[]> run) {
      super(run);
      times = (DoubleClock) clock;
    }

    @Override
    Double time(Collocation method, int stage) {
      return times.now() + method.roughNodes[stage] * times.h();
    }

    @Override
    Double probeTime(Collocation method) {
      return times.now() + method.roughProbe * times.h();
    }

    private void combine(double[] weights, List<double[]> from, int count, double[] result) {
      if (count == 0) {
        Arrays.fill(result, 0);
        return;
      }
      for (int j = 0; j < count; j++) {
        operands[j] = from.get(j);
      }
      Combinations.set(result, weights, operands, count);
    }

    @Override
    void predict(int stage, double[] weights, int count) {
      combine(weights, earlier, count, values.get(stage));
    }

    @Override
    void defect(Collocation method, int row, double[] slope, double[] result) {
      combine(method.roughWeights[row], values, method.stages, result);
      double reciprocal = 1 / times.h();
      for (int k = 0; k < result.length; k++) {
        result[k] = slope[k] - reciprocal * result[k];
      }
    }

    @Override
    void probe(Collocation method, double[] state, double[] point) {
      combine(method.roughWeights[method.stages + 2], values, method.stages, point);
      vectors.add(state, point, point);
    }

    @Override
    void correct(int stage, double[] change) {
      vectors.add(values.get(stage), change, values.get(stage));
    }

    @Override
    void addTo(double[] state, int stage, double[] point) {
      vectors.add(state, values.get(stage), point);
    }
  }

  private static final class Generic<T extends Number, V> extends Stages<T, V> {
    private final Arithmetic<T> a;
    private final IdentityHashMap<BigDecimal[], T[]> rounded = new IdentityHashMap<>();
    private final V work;

    Generic(RunContext<T, V> run) {
      super(run);
      a = run.arithmetic();
      work = vectors.zeros();
    }

    private T[] round(BigDecimal[] exact) {
      T[] row = rounded.get(exact);
      if (row == null) {
        row = a.zeros(exact.length);
        Arrays.setAll(row, j -> a.of(exact[j]));
        rounded.put(exact, row);
      }
      return row;
    }

    @Override
    T time(Collocation method, int stage) {
      return a.add(clock.time(), a.multiply(round(method.nodes)[stage], clock.step()));
    }

    @Override
    T probeTime(Collocation method) {
      return a.add(clock.time(), a.multiply(a.of(method.probe), clock.step()));
    }

    @Override
    void predict(int stage, double[] weights, int count) {
      T[] factors = a.zeros(count);
      Arrays.setAll(factors, j -> vectors.exactly(weights[j]));
      if (count == 0) {
        vectors.assign(vectors.zeros(), values.get(stage));
      } else {
        vectors.combine(null, factors, earlier.subList(0, count), values.get(stage));
      }
    }

    @Override
    void defect(Collocation method, int row, V slope, double[] result) {
      vectors.combine(null, round(method.weights[row]), values.subList(0, method.stages), work);
      vectors.addMultiple(slope, a.divide(a.of(-1), clock.step()), work, work);
      if (unit != 0) {
        vectors.addMultiple(null, a.of(BigDecimal.valueOf(1, unit)), work, work);
      }
      Arrays.setAll(result, k -> vectors.approximate(work, k));
    }

    @Override
    void probe(Collocation method, V state, V point) {
      vectors.combine(
          state, round(method.weights[method.stages + 2]), values.subList(0, method.stages), point);
    }

    @Override
    void correct(int stage, double[] change) {
      for (int k = 0; k < dimension; k++) {
        vectors.set(work, k, vectors.exactly(change[k]));
      }
      vectors.addMultiple(
          values.get(stage), a.of(BigDecimal.valueOf(1, -unit)), work, values.get(stage));
    }

    @Override
    void addTo(V state, int stage, V point) {
      vectors.add(state, values.get(stage), point);
    }
  }
}
