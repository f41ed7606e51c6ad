package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.step.Interpolant;
import org.onork.solver.system.Vectors;

/**
 * The solution within one step: the chord, plus θ(1 − θ) times a polynomial in s = 2θ − 1. This
 * form is exact at the ends, and loses few digits at a high degree.
 *
 * @param terms the chord, and then the coefficients of the powers of s
 */
record StepPolynomial<T extends Number, V>(
    Vectors<T, V> vectors, T start, T step, V first, V last, List<V> terms)
    implements Interpolant<T, V> {
  static <T extends Number, V> StepPolynomial<T, V> chord(
      Vectors<T, V> vectors, T start, T step, V first, V last) {
    V chord = vectors.zeros();
    vectors.subtract(last, first, chord);
    return new StepPolynomial<>(
        vectors, start, step, vectors.copy(first), vectors.copy(last), List.of(chord));
  }

  /** Returns the polynomial with the same ends that fits the data of a basis. */
  StepPolynomial<T, V> fitted(HermiteBasis<T> basis, List<V> data) {
    List<V> changed = new ArrayList<>(terms.subList(0, 1));
    basis.rows().forEach(row -> changed.add(combination(null, row, data)));
    return new StepPolynomial<>(vectors, start, step, first, last, changed);
  }

  boolean isFinite() {
    return terms.stream().allMatch(term -> vectors.firstNotFinite(term) < 0);
  }

  /** Returns h times a value of f, less the chord. */
  V offChord(V slope) {
    T[] weights = vectors.arithmetic().zeros(2);
    weights[0] = step;
    weights[1] = vectors.arithmetic().of(-1);
    return combination(null, weights, List.of(slope, terms.get(0)));
  }

  @Override
  public V at(T time) {
    return atFraction(fraction(time));
  }

  @Override
  public V slopeAt(T time) {
    return slopeAtFraction(fraction(time));
  }

  V atFraction(T theta) {
    Arithmetic<T> a = vectors.arithmetic();
    T rest = a.subtract(a.of(1), theta);
    if (a.signum(rest) == 0) {
      return vectors.copy(last);
    }
    T s = a.subtract(theta, rest);
    T[] weights = a.zeros(terms.size());
    weights[0] = theta;
    weights[1] = a.multiply(theta, rest);
    for (int k = 2; k < weights.length; k++) {
      weights[k] = a.multiply(weights[k - 1], s);
    }
    return combination(first, weights, terms);
  }

  /** The derivative with respect to the time. */
  V slopeAtFraction(T theta) {
    Arithmetic<T> a = vectors.arithmetic();
    T rest = a.subtract(a.of(1), theta);
    T s = a.subtract(theta, rest);
    T bubble = a.multiply(theta, rest);
    T[] weights = a.zeros(terms.size());
    T power = a.divide(a.of(1), step);
    T powerSlope = a.of(0);
    weights[0] = power;
    for (int k = 1; k < weights.length; k++) {
      weights[k] = a.subtract(a.multiply(bubble, powerSlope), a.multiply(s, power));
      powerSlope = a.multiply(a.of(2 * k), power);
      power = a.multiply(power, s);
    }
    return combination(null, weights, terms);
  }

  private T fraction(T time) {
    return vectors.arithmetic().divide(vectors.arithmetic().subtract(time, start), step);
  }

  private V combination(@Nullable V base, T[] weights, List<V> operands) {
    V result = vectors.zeros();
    vectors.combine(base, weights, operands, result);
    return result;
  }
}
