package org.onork.solver.rungekutta.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.onork.method.Method;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;

/**
 * A method's continuous extension: how its stages, and further values of f, improve on the Hermite
 * polynomial through the ends of a step. The polynomial is fitted several times, and each fit takes
 * its new values of f on the polynomial before.
 *
 * @param order the order of the last fit
 * @param fits the fits, of which the first takes no value of f
 * @param moment the weights w for which h Σ w_j k_j is the m-th moment of the step, given m
 */
public record Extension(int order, List<Fit> fits, IntFunction<List<Exact>> moment) {

  /**
   * What a polynomial is fitted to, besides the ends of the step.
   *
   * @param moments how many moments. The m-th is the integral over the step of (2θ − 1)^m times the
   *     difference between the slope of the solution and that of the chord
   * @param nodes the fractions θ of the step at which its slope is set to f
   * @param reuses whether a value of f that the fit before has at one of these nodes is good enough
   */
  public record Fit(int moments, List<Exact> nodes, boolean reuses) {
    public static final Fit ENDS_ALONE = new Fit(0, List.of(), false);

    static Fit of(int moments, String nodes) {
      return new Fit(moments, nodes.isEmpty() ? List.of() : numbers(nodes), true);
    }
  }

  /**
   * Returns the extension of a limiting formula whose weights also integrate θ^m y′ well, as they
   * do where Σ_i b_i a_ij = b_j (1 − c_j). For a formula of order p the m-th moment has order p −
   * m.
   */
  static Extension byQuadrature(Method method, Fit... fits) {
    int order = method.order() - fits[fits.length - 1].moments;
    return new Extension(order, List.of(fits), m -> quadrature(method.tableau(), m));
  }

  /**
   * Returns the extension that adds h Σ d_j k_j times θ²(1 − θ)² to the cubic Hermite polynomial.
   * The last stage must be f at the new point.
   */
  static Extension quartic(String d) {
    return new Extension(
        4,
        List.of(Fit.of(1, "")),
        m -> {
          // The first moment of that term is −1/15, and that of the cubic is h (f_new − f)/6.
          List<Exact> weights = new ArrayList<>(numbers(d));
          weights.replaceAll(Exact.of(-1, 15)::multiply);
          int last = weights.size() - 1;
          weights.set(0, weights.get(0).subtract(Exact.of(1, 6)));
          weights.set(last, weights.get(last).add(Exact.of(1, 6)));
          return weights;
        });
  }

  private static List<Exact> quadrature(Tableau tableau, int m) {
    Exact[] weights = new Exact[tableau.stepStages()];
    for (int j = 0; j < weights.length; j++) {
      Exact b = tableau.weights().get(j);
      Exact s = Exact.of(2).multiply(tableau.node(j)).subtract(Exact.ONE);
      weights[j] = b.multiply(power(s, m).subtract(meanOfPower(m)));
      if (tableau.stages().get(j) instanceof Stage.Derivative stage) {
        // By the product rule, f at the point of a derivative gains the derivative of the factor.
        Exact slope = Exact.of(2L * m).multiply(power(s, m - 1));
        weights[stage.at()] = weights[stage.at()].add(b.multiply(slope));
      }
    }
    return List.of(weights);
  }

  /** Returns the mean of s^n for s from −1 to 1. */
  public static Exact meanOfPower(int n) {
    return n % 2 == 0 ? Exact.of(1, n + 1L) : Exact.ZERO;
  }

  public static Exact power(Exact x, int n) {
    return Collections.nCopies(n, x).stream().reduce(Exact.ONE, Exact::multiply);
  }

  private static List<Exact> numbers(String text) {
    return Arrays.stream(text.split(" ")).map(Exact::parse).toList();
  }
}
