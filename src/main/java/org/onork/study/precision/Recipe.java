package org.onork.study.precision;

import java.util.Comparator;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Figures;
import org.onork.study.measure.Cost;

/**
 * One way to reach an accuracy.
 *
 * @param setting the steps or the tolerance, as words that can follow "with"
 * @param basis how the accuracy is known to be reached
 * @param fixedSteps 0 for adaptive ones
 */
record Recipe(
    Method method,
    Arithmetic<?> arithmetic,
    String setting,
    double evaluations,
    String basis,
    long fixedSteps) {
  /** Double is far cheaper than double-double, which is far cheaper than the others. */
  static final Comparator<Arithmetic<?>> CHEAPEST_PRECISION =
      Comparator.<Arithmetic<?>, Boolean>comparing(each -> !Cost.isInHardware(each))
          .thenComparingInt(Arithmetic::decimalDigits);

  static final Comparator<Recipe> CHEAPEST =
      Comparator.comparing(Recipe::arithmetic, CHEAPEST_PRECISION)
          .thenComparingDouble(Recipe::evaluations);

  static Recipe fixed(
      Method method, Arithmetic<?> arithmetic, long steps, double evaluations, String basis) {
    return new Recipe(
        method, arithmetic, Figures.count(steps) + " steps", evaluations, basis, steps);
  }

  String inWords() {
    return String.format("take %s in %s with %s (%s)", method, arithmetic, setting, basis);
  }
}
