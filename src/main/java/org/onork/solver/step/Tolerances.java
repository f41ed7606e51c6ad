package org.onork.solver.step;

import java.math.BigDecimal;
import java.util.List;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/** The tolerance of each component in one run: its error may be absolute + relative · |y|. */
public final class Tolerances<T extends Number, V> {
  /** No relative tolerance is taken below this many unit roundoffs: the estimate would be noise. */
  public static final int LEAST_ROUNDOFFS = 4;

  /** The absolute tolerance of a component without error control. Its square is still finite. */
  private static final double UNCONTROLLED = 1e150;

  /** Whoever takes an arithmetic with more digits than this wants them all. */
  private static final int ORDINARY_DIGITS = 17;

  /** The orders of Adams and Radau end near 20, at which more digits take very many steps. */
  private static final int MOST_AT_A_BOUNDED_ORDER = 40;

  public final V relative;
  public final V absolute;

  /** What the sum of squares is multiplied by. */
  public final double normWeight;

  /** The number of leading components that are under error control. */
  public final int controlled;

  /** The tolerances as the user gave them. */
  public final Stepping.Adaptive asked;

  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;

  /** Never quite zero, so that a component which stays at zero does not divide by it. */
  private final T leastAbsolute;

  Tolerances(OdeSystem<T, V> system, Settings settings) {
    vectors = system.vectors;
    a = vectors.arithmetic();
    controlled = system.controlled();
    normWeight = settings.norm == Settings.Norm.RMS ? 1.0 / controlled : 1;
    leastAbsolute = vectors.tiny();
    if (settings.stepping instanceof Stepping.Adaptive given) {
      asked =
          given.relative().isEmpty()
              ? new Stepping.Adaptive(List.of(a.of(byDefault(settings.method, a))), List.of())
              : given;
      relative = atLeast(asked.relative(), a.multiply(a.of(LEAST_ROUNDOFFS), a.unitRoundoff()));
      absolute = atLeast(followsScale() ? asked.relative() : asked.absolute(), leastAbsolute);
      for (int i = controlled; i < vectors.dimension(); i++) {
        vectors.set(absolute, i, vectors.exactly(UNCONTROLLED));
      }
    } else {
      asked = Stepping.Adaptive.BY_DEFAULT;
      relative = vectors.zeros();
      absolute = relative;
    }
  }

  /**
   * The digits that the arithmetic carries safely, or that the order reaches in reasonable time.
   */
  public static BigDecimal byDefault(Method method, Arithmetic<?> arithmetic) {
    int carried = arithmetic.decimalDigits();
    long digits = Math.round(0.6 * carried);
    if (method.hasTableau()) {
      digits = Math.min(digits, 3L * Math.max(method.order(), 1) + 2);
    } else if (carried > ORDINARY_DIGITS) {
      // Only a series has guard digits of its own. The others magnify the rounding of f.
      boolean guarded = method.equals(Methods.Taylor) || method.equals(Methods.Auto);
      digits = carried - 3L - (guarded ? 0 : carried / 10);
      digits =
          method.equals(Methods.Adams) || method.equals(Methods.Radau)
              ? Math.min(digits, MOST_AT_A_BOUNDED_ORDER)
              : digits;
    }
    return BigDecimal.valueOf(1, (int) digits);
  }

  public static Number entry(List<Number> tolerances, int component) {
    return tolerances.get(tolerances.size() == 1 ? 0 : component);
  }

  private V atLeast(List<Number> given, T least) {
    V vector = vectors.filled(a.max(a.of(given.get(0)), least));
    for (int i = 1; i < given.size(); i++) {
      vectors.set(vector, i, a.max(a.of(given.get(i)), least));
    }
    return vector;
  }

  /** Whether no absolute tolerance was stated, so that it follows the scale of each component. */
  public boolean followsScale() {
    return asked.absolute().isEmpty();
  }

  /** Sets each absolute tolerance to relative · size + unit roundoff · magnitude. */
  public void rescale(double[] sizes, double[] magnitudes) {
    if (absolute instanceof double[] plain && relative instanceof double[] factors) {
      for (int i = 0; i < controlled; i++) {
        plain[i] = factors[i] * sizes[i] + 0x1p-53 * magnitudes[i] + Vectors.TINY;
      }
      return;
    }
    T roundoff = a.unitRoundoff();
    for (int i = 0; i < controlled; i++) {
      T scaled = a.multiply(vectors.get(relative, i), vectors.exactly(sizes[i]));
      vectors.set(
          absolute,
          i,
          a.max(
              a.add(scaled, a.multiply(roundoff, vectors.exactly(magnitudes[i]))), leastAbsolute));
    }
  }

  /** The error that a component may have at this state. */
  public double allowed(V state, int component) {
    return vectors.approximate(absolute, component)
        + vectors.approximate(relative, component)
            * Math.abs(vectors.approximate(state, component));
  }

  /** The largest entry of a vector, in the tolerances at a state. */
  public double largest(V vector, V state) {
    double largest = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      largest = Math.max(largest, Math.abs(vectors.approximate(vector, i)) / allowed(state, i));
    }
    return largest;
  }
}
