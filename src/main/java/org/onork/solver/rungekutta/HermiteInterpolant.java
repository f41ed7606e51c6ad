package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.callback.Halt;
import org.onork.solver.callback.Vectors;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.Interpolant;

/**
 * The solution within one step, as a Hermite polynomial: the chord, plus θ(1 − θ) times a
 * polynomial in s = 2θ − 1. This form is exact at the ends and loses few digits at a high degree.
 */
final class HermiteInterpolant<T extends Number, V> implements Interpolant<T, V> {
  private final Vectors<T, V> vectors;

  private final Arithmetic<T> a;
  private final T start;
  private final T step;
  private final V first;
  private final V last;

  /** The chord, and then the coefficients of the powers of s. */
  private final List<V> terms = new ArrayList<>();

  private HermiteInterpolant(RungeKuttaStepper<T, V> stepper) {
    vectors = stepper.vectors;
    a = vectors.arithmetic();
    start = stepper.clock.time();
    step = stepper.clock.step();
    first = vectors.copy(stepper.vector(Slots.STATE));
    last = vectors.copy(stepper.vector(Slots.NEXT_STATE));
    terms.add(vectors.zeros());
    vectors.subtract(last, first, terms.get(0));
  }

  /**
   * With Df at both ends the quintic is free. Otherwise the cubic is raised one degree at a time,
   * each time with fresh slopes taken on the polynomial before, until it has the method's order.
   */
  static <T extends Number, V> Interpolant<T, V> of(
      RungeKuttaStepper<T, V> stepper, boolean withDerivatives) {
    HermiteInterpolant<T, V> interpolant = new HermiteInterpolant<>(stepper);
    int order = stepper.method.order();
    int innerSlopes = Math.max(0, withDerivatives ? (order <= 6 ? 0 : order - 5) : order - 3);
    if (!interpolant.fit(stepper, withDerivatives, innerSlopes)) {
      throw Halt.notFiniteWithinStep();
    }
    return interpolant;
  }

  private boolean fit(RungeKuttaStepper<T, V> stepper, boolean withDerivatives, int innerSlopes) {
    List<V> ends =
        new ArrayList<>(
            List.of(
                offChord(stepper.vector(Slots.SLOPE)), offChord(stepper.vector(Slots.NEXT_SLOPE))));
    if (withDerivatives) {
      ends.add(secondDerivative(stepper, Slots.DERIVATIVE));
      ends.add(secondDerivative(stepper, Slots.NEXT_DERIVATIVE));
    }
    for (int inner = 0; inner <= innerSlopes; inner++) {
      HermiteBasis<T> basis = HermiteBasis.of(a, withDerivatives, inner);
      List<V> data = new ArrayList<>(ends);
      for (T theta : basis.nodes()) {
        V slope = vectors.zeros();
        T time = a.add(start, a.multiply(theta, step));
        if (!stepper.callbacks.evaluateIfFinite(time, atFraction(theta), slope)) {
          // The polynomial has strayed over the edge of the domain, so the one before must serve.
          return isFinite();
        }
        data.add(offChord(slope));
      }
      terms.subList(1, terms.size()).clear();
      for (T[] row : basis.rows()) {
        terms.add(combination(null, row, data));
      }
    }
    return isFinite();
  }

  private boolean isFinite() {
    return terms.stream().allMatch(term -> vectors.firstNotFinite(term) < 0);
  }

  /** How far a slope, with respect to θ, is from the chord's. */
  private V offChord(V slope) {
    T[] weights = a.zeros(2);
    weights[0] = step;
    weights[1] = a.of(-1);
    return combination(null, weights, List.of(slope, terms.get(0)));
  }

  private V secondDerivative(RungeKuttaStepper<T, V> stepper, int slot) {
    V result = vectors.zeros();
    T rate = stepper.program.differences ? a.divide(step, stepper.offset(slot)) : step;
    vectors.addMultiple(null, a.multiply(step, rate), stepper.vector(slot), result);
    return result;
  }

  @Override
  public V at(T time) {
    return atFraction(fraction(time));
  }

  private V atFraction(T theta) {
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

  @Override
  public V slopeAt(T time) {
    T theta = fraction(time);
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
    return a.divide(a.subtract(time, start), step);
  }

  private V combination(@Nullable V base, T[] weights, List<V> operands) {
    V result = vectors.zeros();
    vectors.combine(base, weights, operands, result);
    return result;
  }
}
