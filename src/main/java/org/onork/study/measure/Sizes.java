package org.onork.study.measure;

import java.util.Arrays;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Figures;
import org.onork.solver.Solver;

/** The scale of each component: the largest value that it takes, so that units do not matter. */
final class Sizes {
  /** A component this far below the largest may be mere noise, and takes the largest's size. */
  private static final double VANISHING = 1e-10;

  private final double[] sizes;
  private final double largest;
  private final long vanishing;

  Sizes(double... peaks) {
    double peak = Arrays.stream(peaks).max().orElse(0);
    largest = peak > 0 ? peak : 1;
    sizes = Arrays.stream(peaks).map(size -> size > VANISHING * largest ? size : largest).toArray();
    vanishing =
        Arrays.stream(peaks).filter(size -> size > 0 && size <= VANISHING * largest).count();
  }

  /** A sentence, with a space before it, if any component has lost its own size. */
  String exception() {
    return vanishing == 0
        ? ""
        : " Components that stay below "
            + Figures.brief(VANISHING)
            + " of the largest, here "
            + vanishing
            + ", may be noise and are divided by the largest. Change their units if they matter.";
  }

  double of(int component) {
    return sizes[component];
  }

  double[] relative(double tolerance) {
    return Arrays.stream(sizes).map(size -> tolerance).toArray();
  }

  /** None lies below the rounding of the largest component, which may feed the others. */
  double[] absolute(double tolerance, Arithmetic<?> arithmetic) {
    double floor = Math.min(tolerance, arithmetic.unitRoundoff().doubleValue()) * largest;
    return Arrays.stream(sizes).map(size -> Math.max(tolerance * size, floor)).toArray();
  }

  Solver solver(Method method, double tolerance, Arithmetic<?> arithmetic) {
    return Solver.of(method).withTolerance(relative(tolerance), absolute(tolerance, arithmetic));
  }
}
