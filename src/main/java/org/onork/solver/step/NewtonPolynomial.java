package org.onork.solver.step;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Vectors;

/**
 * The solution within a step, as c₀ + (θ − θ₀)(c₁ + (θ − θ₁)(c₂ + …)), where θ is the part of the
 * step.
 *
 * @param nodes the θ_k; at least one fewer than there are coefficients
 */
public record NewtonPolynomial<T extends Number, V>(
    Vectors<T, V> vectors, T start, T step, List<T> nodes, List<V> coefficients)
    implements Interpolant<T, V> {
  /**
   * Replaces values at the nodes by their divided differences. At a node that repeats the one
   * before, the value is a derivative with respect to θ.
   */
  public static <T extends Number, V> void divideDifferences(
      Vectors<T, V> vectors, List<T> nodes, List<V> values) {
    Arithmetic<T> a = vectors.arithmetic();
    for (int level = 1; level < nodes.size(); level++) {
      for (int k = nodes.size() - 1; k >= level; k--) {
        T distance = a.subtract(nodes.get(k), nodes.get(k - level));
        if (a.signum(distance) != 0) {
          boolean afterDerivative =
              level == 1 && k > 1 && a.compare(nodes.get(k - 1), nodes.get(k - 2)) == 0;
          V difference = vectors.zeros();
          vectors.subtract(values.get(k), values.get(afterDerivative ? k - 2 : k - 1), difference);
          vectors.addMultiple(null, a.divide(a.of(1), distance), difference, difference);
          values.set(k, difference);
        }
      }
    }
  }

  @Override
  public V at(T time) {
    return horner(time, null);
  }

  @Override
  public V slopeAt(T time) {
    V rate = vectors.zeros();
    horner(time, rate);
    vectors.addMultiple(null, vectors.arithmetic().divide(vectors.exactly(1), step), rate, rate);
    return rate;
  }

  private V horner(T time, @Nullable V rate) {
    Arithmetic<T> a = vectors.arithmetic();
    T theta = a.divide(a.subtract(time, start), step);
    V value = vectors.copy(coefficients.get(coefficients.size() - 1));
    for (int k = coefficients.size() - 2; k >= 0; k--) {
      T factor = a.subtract(theta, nodes.get(k));
      if (rate != null) {
        vectors.addMultiple(value, factor, rate, rate);
      }
      vectors.addMultiple(coefficients.get(k), factor, value, value);
    }
    return value;
  }
}
