package org.onork.support;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.interpolation.HermiteInterpolator;

/**
 * The polynomial of a step, as its values at Chebyshev points. In this form it can be serialized.
 */
public record SampledStep(double start, double end, List<double[]> values) implements Serializable {
  /** Enough for any of our polynomials to the accuracy of a double. */
  private static final int POINTS = 17;

  public static SampledStep of(double start, double end, DoubleFunction<double[]> solution) {
    return new SampledStep(
        start,
        end,
        IntStream.range(0, POINTS)
            .mapToObj(
                j ->
                    solution.apply(
                        j == POINTS - 1 ? end : start + fraction(j, POINTS) * (end - start)))
            .toList());
  }

  private static double fraction(int point, int points) {
    return (1 - Math.cos(Math.PI * point / (points - 1))) / 2;
  }

  private HermiteInterpolator polynomial() {
    HermiteInterpolator polynomial = new HermiteInterpolator();
    IntStream.range(0, values.size())
        .forEach(j -> polynomial.addSamplePoint(fraction(j, values.size()), values.get(j)));
    return polynomial;
  }

  public DoubleFunction<double[]> value() {
    HermiteInterpolator polynomial = polynomial();
    return time -> polynomial.value((time - start) / (end - start));
  }

  public DoubleFunction<double[]> slope() {
    HermiteInterpolator polynomial = polynomial();
    return time ->
        Arrays.stream(
                polynomial.value(new DerivativeStructure(1, 1, 0, (time - start) / (end - start))))
            .mapToDouble(y -> y.getPartialDerivative(1) / (end - start))
            .toArray();
  }
}
