package org.onork.study.measure;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apfloat.Apfloat;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.support.BadInput;
import org.onork.support.Names;

/**
 * Finds the {@link ReferenceSolution} of a problem: its closed form, checked, or a far better run.
 */
public final class References {
  private static final int MOST_DIGITS = 280;
  private static final int DOUBLE_DOUBLE_DIGITS = 26;

  /** The tolerance that the classical pairs can afford in a second opinion. */
  private static final double OF_PAIRS = 1e-19;

  private static final double OF_RADAU = 1e-33;

  private References() {}

  /**
   * One that can tell errors down to about the given one. Throws if the problem has no solution.
   */
  public static ReferenceSolution of(StudiedProblem subject, double smallestError) {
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

  /**
   * Returns a run with dense output and its initial state, against which errors along the way can
   * be measured.
   */
  static Solution alongTheRun(StudiedProblem subject, Sizes sizes) {
    Arithmetic<?> arithmetic = subject.only == null ? Arithmetics.DOUBLE_DOUBLE : subject.only;
    double tolerance =
        Math.max(
            subject.isSymbolic() ? 1e-24 : OF_PAIRS, 8 * arithmetic.unitRoundoff().doubleValue());
    InitialValueProblem<?, ?> problem = subject.in(arithmetic);
    return sizes
        .solver(
            subject.isSymbolic() || subject.isStiff() ? Methods.Auto : Methods.Verner87,
            tolerance,
            arithmetic)
        .withCompensatedSummation()
        .withDenseOutput()
        .withOutputAt(List.of(problem.start()))
        .solve(problem);
  }

  private static ReferenceSolution find(StudiedProblem subject, double smallestError) {
    Survey survey = survey(subject);
    Map<Integer, Apfloat> exact = new TreeMap<>();
    try {
      subject
          .exact
          .apply(ReferenceSolution.MEASURE)
          .forEach((component, value) -> exact.put(component, ReferenceSolution.MEASURE.of(value)));
    } catch (ArithmeticException e) {
      throw new BadInput("The exact solution is not finite at the end: " + e.getMessage() + ".", e);
    }
    if (exact.isEmpty()) {
      return computed(
          subject,
          survey,
          (int) Math.min(MOST_DIGITS, Math.max(20, 4 - Math.log10(smallestError))));
    }
    String which =
        exact.size() == survey.solution().last().dimension()
            ? ""
            : ", which covers "
                + exact.size()
                + " of the "
                + survey.solution().last().dimension()
                + " components";
    ReferenceSolution given =
        new ReferenceSolution(
            exact,
            survey.sizes(),
            0,
            "Errors are measured against the exact solution" + which + ".");
    if (given.error(survey.solution().last()) > 1e-7) {
      ReferenceSolution check = computed(subject, survey, 20);
      double miss = given.distanceTo(check);
      if (miss > 1e-9 + 100 * check.uncertainty()) {
        throw new BadInput(
            "The exact solution does not solve the problem: at the end it is off by "
                + Figures.rough(miss)
                + " of its size. Correct it, or leave it out.");
      }
    }
    return given;
  }

  /**
   * Extrapolation can step over a kink of an f that it cannot read, so a classical pair may
   * overrule it.
   */
  private static ReferenceSolution computed(StudiedProblem subject, Survey survey, int digits) {
    Arithmetic<?> wide =
        digits <= DOUBLE_DOUBLE_DIGITS
            ? Arithmetics.DOUBLE_DOUBLE
            : Arithmetics.digits(digits + 12 + digits / 8);
    Arithmetic<?> arithmetic = subject.only == null ? wide : subject.only;
    double tolerance =
        Math.max(StrictMath.pow(10, -digits), 8 * arithmetic.unitRoundoff().doubleValue());
    Runs runs = new Runs(subject, survey.sizes(), arithmetic);
    if (subject.isStiff()) {
      double affordable = Math.max(tolerance, OF_RADAU);
      return runs.of(Methods.Auto, affordable, Methods.Auto, 30 * affordable);
    }
    if (arithmetic.decimalDigits() < 20) {
      return runs.of(Methods.Verner87, tolerance, Methods.BS54, 2 * tolerance);
    }
    if (subject.isSymbolic()) {
      return runs.of(Methods.Auto, tolerance, Methods.Auto, 100 * tolerance);
    }
    ReferenceSolution smooth =
        runs.of(Methods.Extrapolation, tolerance, Methods.Extrapolation, 100 * tolerance);
    if (smooth.error(survey.solution().last()) < 1e-10
        && smooth.uncertainty() < Math.max(OF_PAIRS, 1e6 * tolerance)) {
      return smooth;
    }
    try {
      ReferenceSolution pairs =
          new Runs(
                  subject,
                  survey.sizes(),
                  subject.only == null ? Arithmetics.DOUBLE_DOUBLE : arithmetic)
              .of(Methods.Verner87, OF_PAIRS, Methods.Verner65, 100 * OF_PAIRS);
      return pairs.uncertainty() < smooth.uncertainty()
              || pairs.distanceTo(smooth) > 10 * pairs.uncertainty()
          ? pairs
          : smooth;
    } catch (IntegrationException unaffordable) {
      Sweep.unlessInterrupted(unaffordable);
      return smooth;
    }
  }

  /** Two runs, of different orders and tolerances; the worse one bounds the error of the better. */
  private record Runs(StudiedProblem subject, Sizes sizes, Arithmetic<?> arithmetic) {
    ReferenceSolution of(Method best, double tolerance, Method second, double looser) {
      Solution better = solve(best, tolerance);
      Solution worse = solve(second, looser);
      Map<Integer, Apfloat> values =
          ReferenceSolution.byComponent(better.last().values(ReferenceSolution.MEASURE));
      double uncertainty =
          Math.max(tolerance, new ReferenceSolution(values, sizes, 0, "").error(worse.last()));
      return new ReferenceSolution(
          values,
          sizes,
          uncertainty,
          String.format(
              "Errors are measured against a run with %s in the precision %s, at a tolerance of %s."
                  + " A second run, with %s at %s, agrees with it to %s, so smaller errors cannot"
                  + " be measured.",
              Figures.methods(better),
              arithmetic,
              Figures.of(tolerance, 1),
              Figures.methods(worse),
              Figures.of(looser, 1),
              Figures.rough(uncertainty)));
    }

    private Solution solve(Method method, double tolerance) {
      return sizes
          .solver(method, tolerance, arithmetic)
          .withCompensatedSummation()
          .solve(subject.in(arithmetic));
    }
  }

  private static Survey survey(StudiedProblem subject) {
    if (subject.span() == 0) {
      throw new BadInput("The interval is empty, so there is no error to measure.");
    }
    InitialValueProblem<?, ?> problem = subject.in(subject.usual());
    double tolerance =
        Solver.of(Methods.Verner87).defaultTolerance(problem.arithmetic()).doubleValue() / 100;
    return Survey.of(
        Solver.of(subject.isStiff() ? Methods.Auto : Methods.Verner87).withTolerance(tolerance),
        problem);
  }
}
