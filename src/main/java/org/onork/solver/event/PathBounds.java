package org.onork.solver.event;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;

/**
 * The path of some components through a step, as polynomials in double. It bounds them and their
 * slopes over any part of the step, which is given by fractions from 0 to 1.
 */
final class PathBounds {
  /**
   * No Runge-Kutta interpolant has a higher degree. What a series has beyond it goes into the
   * margin.
   */
  private static final int DEGREE = 10;

  /** Rounding in the samples and in the change of basis, relative to the largest sample. */
  private static final double ROUNDING = 0x1p-46;

  private final int[] components;
  private final int dimension;
  private final double step;

  /** The coefficients of the powers of x = 2θ − 1. */
  private final double[][] powers;

  private final double[] margins;

  <T extends Number, V> PathBounds(
      Vectors<T, V> vectors, int[] components, DoubleFunction<V> atFraction, double step) {
    this.components = components;
    this.step = step;
    dimension = vectors.dimension();
    double[][] samples = new double[components.length][DEGREE + 1];
    for (int j = 0; j <= DEGREE && components.length > 0; j++) {
      V state = atFraction.apply((1 + Chebyshev.node(DEGREE, j)) / 2);
      for (int i = 0; i < components.length; i++) {
        samples[i][j] = vectors.approximate(state, components[i]);
      }
    }
    powers = new double[components.length][];
    margins = new double[components.length];
    for (int i = 0; i < components.length; i++) {
      double[] series = Chebyshev.series(samples[i]);
      powers[i] = Chebyshev.powers(series);
      margins[i] =
          Math.abs(series[DEGREE])
              + Math.abs(series[DEGREE - 1])
              + ROUNDING * (Math.abs(series[0]) + Math.abs(series[1]) + Math.abs(series[2]));
    }
  }

  /** Allows for a path that is only a sketch: by twice its bend, and a part of its change. */
  void widen() {
    for (int i = 0; i < components.length; i++) {
      margins[i] +=
          Math.abs(powers[i][1]) / 4 + 2 * Arrays.stream(powers[i]).skip(2).map(Math::abs).sum();
    }
  }

  /** Bounds on the state, and then on its slope. */
  Interval[][] over(double from, double to) {
    Interval[][] box = new Interval[2][components.length == 0 ? 0 : dimension];
    double radius = to - from;
    for (int i = 0; i < components.length; i++) {
      double[] local = shifted(powers[i], from + to - 1);
      double reach = 0;
      double slopeReach = 0;
      for (int k = DEGREE; k >= 1; k--) {
        reach = (reach + Math.abs(local[k])) * radius;
        slopeReach = k == 1 ? slopeReach : (slopeReach + k * Math.abs(local[k])) * radius;
      }
      reach += margins[i];
      // By Markov's inequality a polynomial's slope is at most the square of its degree times its
      // size.
      slopeReach += DEGREE * DEGREE * margins[i];
      box[0][components[i]] = Interval.around(local[0] - reach, local[0] + reach);
      box[1][components[i]] =
          Interval.around(2 * (local[1] - slopeReach) / step, 2 * (local[1] + slopeReach) / step);
    }
    return box;
  }

  /** The same polynomial in powers of x − centre, by Horner's scheme. */
  private static double[] shifted(double[] powers, double centre) {
    double[] local = powers.clone();
    for (int done = 0; done < DEGREE; done++) {
      for (int k = DEGREE - 1; k >= done; k--) {
        local[k] += centre * local[k + 1];
      }
    }
    return local;
  }
}
