package org.onork.solver.step;

import java.math.BigDecimal;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/** The tolerance of each component in one run: its error may be absolute + relative · |y|. */
public final class Tolerances<T extends Number, V> {
  /** No relative tolerance is taken below this many unit roundoffs: the estimate would be noise. */
  public static final int LEAST_ROUNDOFFS = 4;

  /** The absolute tolerance of a component without error control. Its square is still finite. */
  private static final double UNCONTROLLED = 1e150;

  /** A user who chooses an arithmetic with more digits than this wants nearly all of them. */
  private static final int ORDINARY_DIGITS = 17;

  /** A squared norm is capped here, so that a sum of a few of them stays finite. */
  private static final double LARGEST_SQUARE = 0x1p1000;

  public final V relative;
  public final V absolute;

  /** What the sum of squares is multiplied by. */
  public final double normWeight;

  /** The number of leading components to which the tolerances refer. Any others are secondary. */
  public final int controlled;

  /** The tolerances as the user gave them. */
  public final Stepping.Adaptive asked;

  private final boolean maximumNorm;
  private final boolean followsScale;
  private final double roughRoundoff;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;

  /** Never quite zero, so that a component which stays at zero does not divide by it. */
  private final T leastAbsolute;

  Tolerances(OdeSystem<T, V> system, Settings settings) {
    vectors = system.vectors;
    a = vectors.arithmetic();
    controlled = system.controlled();
    normWeight = settings.norm() == Settings.Norm.RMS ? 1.0 / controlled : 1;
    maximumNorm = settings.norm() == Settings.Norm.MAXIMUM;
    leastAbsolute = vectors.tiny();
    roughRoundoff = a.unitRoundoff().doubleValue();
    followsScale =
        !(settings.stepping() instanceof Stepping.Adaptive stated) || stated.absolute().isEmpty();
    if (settings.stepping() instanceof Stepping.Adaptive given) {
      asked =
          given.relative().isEmpty()
              ? new Stepping.Adaptive(List.of(a.of(byDefault(settings, a))), List.of())
              : given;
      relative = atLeast(asked.relative(), a.multiply(a.of(LEAST_ROUNDOFFS), a.unitRoundoff()));
      absolute = atLeast(followsScale() ? asked.relative() : asked.absolute(), leastAbsolute);
      for (int i = 0; vectors instanceof DoubleDoubleVectors && i < controlled; i++) {
        vectors.set(absolute, i, vectors.exactly(vectors.approximate(absolute, i)));
      }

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
   * The default tolerance. It asks for the digits that the arithmetic carries safely, but for no
   * more than the method's order reaches in reasonable time.
   */
  public static BigDecimal byDefault(Settings settings, Arithmetic<?> arithmetic) {
    int carried = arithmetic.decimalDigits();
    long digits = Math.round(0.6 * carried);
    if (settings.method().hasTableau()) {
      digits = Math.min(digits, 3L * Math.max(settings.method().order(), 1) + 2);
    } else if (carried > ORDINARY_DIGITS) {
      MethodTraits traits = settings.traits();
      digits =
          Math.min(carried - 3L - (traits.guardDigits() ? 0 : carried / 10), traits.mostDigits());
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
    return followsScale;
  }

  /** Sets each absolute tolerance to relative · size + unit roundoff · magnitude. */
  public void rescale(double[] sizes, double[] magnitudes) {
    if (vectors.isUnboxed()) {
      // The high parts of a double-double are enough for a tolerance.
      double[] plain = vectors.approximate(absolute);
      double[] factors = vectors.approximate(relative);
      for (int i = 0; i < controlled; i++) {
        plain[i] = factors[i] * sizes[i] + roughRoundoff * magnitudes[i] + Vectors.TINY;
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

  /** Sets the relative and the absolute tolerance of a secondary component. */
  public void controlSecondary(int component, double part, double least) {
    vectors.set(relative, component, vectors.exactly(part));
    vectors.set(absolute, component, vectors.exactly(least));
  }

  /** The error that a component may have at this state. */
  public double allowed(V state, int component) {
    return vectors.approximate(absolute, component)
        + vectors.approximate(relative, component)
            * Math.abs(vectors.approximate(state, component));
  }

  /**
   * The square of the run's norm of an error. Each weight is one over the error that its component
   * may have.
   */
  public double squaredNorm(double[] error, double[] weights) {
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double ratio = error[i] * weights[i];
      squares = maximumNorm ? Math.max(squares, ratio * ratio) : squares + ratio * ratio;
    }
    return Math.min(squares * normWeight, LARGEST_SQUARE);
  }

  /** The largest entry of a vector, in the tolerances at a state. */
  public double largest(V vector, V state) {
    double largest = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      largest =
          Math.max(
              largest,
              Math.abs(vectors.approximate(vector, i))
                  / Math.max(allowed(state, i), Double.MIN_NORMAL));
    }
    return largest;
  }
}
