package org.onork.solver;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;

/** The tolerance of each component in one run, and the warnings for one that cannot be met. */
final class Tolerances<T extends Number, V> {
  /** No relative tolerance is taken below this many unit roundoffs: the estimate would be noise. */
  private static final int LEAST_ROUNDOFFS = 4;

  final V relative;
  final V absolute;

  /** What the sum of squares is multiplied by. */
  final double normWeight;

  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final Method method;
  private final List<Number> askedRelative;
  private final List<Number> askedAbsolute;

  /** Fixed steps have no tolerances, and take the placeholder instead of memory for them. */
  Tolerances(Vectors<T, V> vectors, Settings settings, V placeholder) {
    this.vectors = vectors;
    a = vectors.arithmetic();
    method = settings.method;
    normWeight = settings.norm == ErrorNorm.RMS ? 1.0 / vectors.dimension() : 1;
    if (settings.stepping instanceof Stepping.Adaptive asked) {
      boolean given = !asked.relative().isEmpty();
      askedRelative = given ? asked.relative() : List.of(a.of(byDefault(method, a)));
      askedAbsolute = given ? asked.absolute() : askedRelative;
      relative = atLeast(askedRelative, a.multiply(a.of(LEAST_ROUNDOFFS), a.unitRoundoff()));
      // Never quite zero, so that a component which stays at zero does not divide by it.
      absolute =
          atLeast(
              askedAbsolute,
              a.hasNaN() ? vectors.exactly(1e-290) : a.of(BigDecimal.valueOf(1, 40_000)));
    } else {
      askedRelative = List.of();
      askedAbsolute = List.of();
      relative = placeholder;
      absolute = placeholder;
    }
  }

  static BigDecimal byDefault(Method method, Arithmetic<?> arithmetic) {
    long digits =
        Math.min(
            Math.round(0.6 * arithmetic.decimalDigits()), 3L * Math.max(method.order(), 1) + 2);
    return BigDecimal.valueOf(1, (int) digits);
  }

  static Number entry(List<Number> tolerances, int component) {
    return tolerances.get(tolerances.size() == 1 ? 0 : component);
  }

  private V atLeast(List<Number> asked, T least) {
    V vector = vectors.filled(a.max(a.of(asked.get(0)), least));
    for (int i = 1; i < asked.size(); i++) {
      vectors.set(vector, i, a.max(a.of(asked.get(i)), least));
    }
    return vector;
  }

  /** The error that a component may have at this state. */
  double allowed(V state, int component) {
    return vectors.approximate(absolute, component)
        + vectors.approximate(relative, component)
            * Math.abs(vectors.approximate(state, component));
  }

  /** Warns if a tolerance, at the size that the state has at either end, is below a floor. */
  Optional<String> warning(InitialValueProblem<T, V> problem, V finalState) {
    if (askedRelative.isEmpty()) {
      return Optional.empty();
    }
    double roundoff = a.unitRoundoff().doubleValue();
    double floor =
        method.usesDifferences() ? Math.pow(roundoff, method.order() == 6 ? 3.0 / 4 : 5.0 / 6) : 0;
    double threshold = Math.max(floor / 2, LEAST_ROUNDOFFS * roundoff);
    if (askedRelative.size() == 1 && askedRelative.get(0).doubleValue() >= threshold) {
      return Optional.empty();
    }
    double tightest = Math.min(tightest(problem.initialState()), tightest(finalState));
    if (tightest < LEAST_ROUNDOFFS * roundoff) {
      return Optional.of(
          String.format(
              "The tolerance, %s of the state, is below what %s can resolve, so %s was taken. The"
                  + " precision %s would serve.",
              tightest > 0 ? Halt.rough(tightest) : "less than 1e-323",
              a,
              Halt.rough(LEAST_ROUNDOFFS * roundoff),
              precisionFor(tightest)));
    }
    return tightest >= threshold
        ? Optional.empty()
        : Optional.of(
            String.format(
                "The tolerance, %s of the state, is under the noise floor of %s's differences,"
                    + " about %s in this precision, so it costs steps and gains little. Use %s with"
                    + " a derivative, a classical pair, or the precision %s.",
                Halt.rough(tightest),
                method,
                Halt.rough(floor),
                method.limit(),
                precisionFor(tightest)));
  }

  private double tightest(V state) {
    double tightest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < vectors.dimension(); i++) {
      double size = Math.abs(vectors.approximate(state, i));
      if (size > 0) {
        tightest =
            Math.min(
                tightest,
                entry(askedRelative, i).doubleValue()
                    + entry(askedAbsolute, i).doubleValue() / size);
      }
    }
    return tightest;
  }

  private String precisionFor(double tolerance) {
    double wanted =
        -Math.log10(Math.max(tolerance, Double.MIN_VALUE))
                * (method.usesDifferences() ? 4.0 / 3 : 1)
            + 2;
    return Stream.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD)
        .filter(
            wider -> wider.decimalDigits() >= wanted && wider.decimalDigits() > a.decimalDigits())
        .map(Arithmetic::name)
        .findFirst()
        .orElse(
            (tolerance > 0 ? "of " : "of more than ")
                + Math.max((int) Math.ceil(wanted), a.decimalDigits() + 4)
                + " digits");
  }
}
