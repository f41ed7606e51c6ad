package org.onork.study;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.support.Names;

/**
 * What errors are measured against: the state at the end, from a closed form or from a far more
 * accurate run. An error is the largest difference in any component, divided by the size of that
 * component.
 *
 * @param values by component; some may be missing
 * @param doubt how far the values themselves may be off, as an error
 */
record Yardstick(Map<Integer, Apfloat> values, Sizes sizes, double doubt, String origin) {
  /** Enough for every error that a study can reach. */
  static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(80);

  private static final int MOST_DIGITS = 45;
  private static final int DOUBLE_DOUBLE_DIGITS = 26;

  /** Known values, against which errors are taken as they are. */
  static Yardstick absolute(Apfloat... exact) {
    return new Yardstick(
        byComponent(exact), new Sizes(Arrays.stream(exact).mapToDouble(x -> 1).toArray()), 0, "");
  }

  /**
   * One that can tell errors down to about the given one. Throws if the problem has no solution.
   */
  static Yardstick of(Subject subject, double smallestError) {
    try {
      return find(subject, smallestError);
    } catch (IntegrationException e) {
      throw new IntegrationException(
          e.reason(),
          "There is no reference solution for "
              + Names.quote(subject.name)
              + " to measure errors against. "
              + e.getMessage(),
          e.partialSolution(),
          e);
    }
  }

  static OptionalDouble accuracy(double wanted) {
    if (!(wanted > 0 && wanted < 1)) {
      throw new IllegalArgumentException(
          "The accuracy must lie between 0 and 1, not at " + wanted + ".");
    }
    return OptionalDouble.of(wanted);
  }

  private static Yardstick find(Subject subject, double smallestError) {
    Survey survey = new Survey(subject);
    Map<Integer, Apfloat> exact = new TreeMap<>();
    try {
      subject.exact.apply(WIDE).forEach((component, value) -> exact.put(component, WIDE.of(value)));
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "The exact solution is not finite at the end: " + e.getMessage() + ".", e);
    }
    if (exact.isEmpty()) {
      return computed(
          subject,
          survey.sizes,
          (int) Math.min(MOST_DIGITS, Math.max(20, 4 - Math.log10(smallestError))));
    }
    String which =
        exact.size() == survey.end.dimension()
            ? ""
            : ", which covers "
                + exact.size()
                + " of the "
                + survey.end.dimension()
                + " components";
    Yardstick given =
        new Yardstick(
            exact, survey.sizes, 0, "Errors are measured against the exact solution" + which + ".");
    if (given.error(survey.end) > 1e-7) {
      Yardstick check = computed(subject, survey.sizes, 20);
      double miss =
          exact.keySet().stream()
              .mapToDouble(i -> Math.abs(given.distance(i, Work.of(check.values, i))))
              .max()
              .orElse(0);
      if (miss > 1e-9 + 100 * check.doubt) {
        throw new IllegalArgumentException(
            "The exact solution does not solve the problem: at the end it is off by "
                + Figures.rough(miss)
                + " of its size. Correct it, or leave it out.");
      }
    }
    return given;
  }

  /** Two runs, of different orders and tolerances; the worse one bounds the error of the better. */
  private static Yardstick computed(Subject subject, Sizes sizes, int digits) {
    Arithmetic<?> wide =
        digits <= DOUBLE_DOUBLE_DIGITS
            ? Arithmetics.DOUBLE_DOUBLE
            : Arithmetics.digits(digits + 12);
    Arithmetic<?> arithmetic = subject.only == null ? wide : subject.only;
    double tolerance =
        Math.max(StrictMath.pow(10, -digits), 8 * arithmetic.unitRoundoff().doubleValue());
    boolean narrow = arithmetic.decimalDigits() < 20;
    Method best = narrow ? Methods.Verner87 : Extrapolation.ofOrder(2 * (digits / 4 + 1));
    Method second = narrow ? Methods.BS54 : Extrapolation.ofOrder(2 * (digits / 4));
    InitialValueProblem<?, ?> problem = subject.in(arithmetic);
    double looser = (narrow ? 2 : 100) * tolerance;
    State state =
        sizes.solver(best, tolerance, arithmetic).withCompensatedSummation().solve(problem).last();
    State check =
        sizes.solver(second, looser, arithmetic).withCompensatedSummation().solve(problem).last();
    Map<Integer, Apfloat> values = byComponent(state.values(WIDE));
    double doubt = Math.max(tolerance, new Yardstick(values, sizes, 0, "").error(check));
    return new Yardstick(
        values,
        sizes,
        doubt,
        String.format(
            "Errors are measured against a run with %s in the precision %s, at a tolerance of %s. A"
                + " second run, with %s at %s, agrees with it to %s, so errors below that are not"
                + " told apart.",
            best,
            arithmetic,
            Figures.of(tolerance, 1),
            second,
            Figures.of(looser, 1),
            Figures.rough(doubt)));
  }

  private static Map<Integer, Apfloat> byComponent(Apfloat[] state) {
    Map<Integer, Apfloat> values = new TreeMap<>();
    IntStream.range(0, state.length).forEach(i -> values.put(i, state[i]));
    return values;
  }

  double error(State state) {
    Apfloat[] got = state.values(WIDE);
    return values.keySet().stream().mapToDouble(i -> Math.abs(distance(i, got[i]))).max().orElse(0);
  }

  /** The error, but not less than the yardstick can tell. */
  double resolvedError(State state) {
    return Math.max(error(state), doubt);
  }

  /** How far two states are apart, measured as an error. */
  double between(State state, State other) {
    Map<Integer, Apfloat> others = byComponent(other.values(WIDE));
    others.keySet().retainAll(values.keySet());
    return new Yardstick(others, sizes, 0, "").error(state);
  }

  private double distance(int component, Apfloat value) {
    return WIDE.subtract(value, Work.of(values, component)).doubleValue() / sizes.of(component);
  }

  String description() {
    return origin
        + " An error is the largest difference in any component at the end, divided by the largest"
        + " value that this component takes.";
  }

  /** A plain run, which finds the size of the solution, or that there is none. */
  private static final class Survey {
    final State end;
    final Sizes sizes;

    Survey(Subject subject) {
      if (subject.span() == 0) {
        throw new IllegalArgumentException(
            "The interval is empty, so there is no error to measure.");
      }
      InitialValueProblem<?, ?> problem = subject.in(subject.usual());
      Solver solver = Solver.of(Methods.Verner87);
      double[] peaks = new double[problem.dimension()];
      solver.stream(problem, state -> measure(state, peaks));
      double tolerance = solver.defaultTolerance(problem.arithmetic()).doubleValue() / 100;
      // The first run's absolute tolerance is blind to a small solution, so it only sets the scale.
      Solver scaled = new Sizes(peaks).solver(Methods.Verner87, tolerance, problem.arithmetic());
      Arrays.fill(peaks, 0);
      end = scaled.stream(problem, state -> measure(state, peaks)).last();
      sizes = new Sizes(peaks);
    }

    private static boolean measure(State state, double[] peaks) {
      Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(state.value(i))));
      return true;
    }
  }
}
