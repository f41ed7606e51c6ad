package org.onork.study.measure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.onork.commons.CommonsMath;
import org.onork.method.Method;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.report.Axis;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.solver.Solver;
import org.onork.support.BadInput;

/**
 * One method on one problem, run ever more accurately.
 *
 * @param failure why the last run that failed did so
 * @param remark on how a peer was run
 */
public record Sweep(
    String name, List<Run> runs, Optional<String> failure, Optional<String> remark) {
  Sweep(String name, List<Run> runs, Optional<String> failure) {
    this(name, runs, failure, Optional.empty());
  }

  private static final int MOST_FAILURES_IN_A_ROW = 3;
  private static final double LOOSEST = 1e-3;

  /**
   * A method that can reach the tightest tolerance with this many times the usual work may do so.
   */
  private static final int TO_FINISH = 15;

  /**
   * A run that can be repeated, to time it. A Df counts as one evaluation. With fixed steps the
   * tolerance is NaN.
   */
  public record Run(
      Supplier<Solution> solve, double tolerance, long evaluations, double error, double seconds) {}

  /**
   * What the sweeps on one problem have in common.
   *
   * @param levels how many tolerances there are, from 1e-3 down to the tightest
   * @param mostEvaluations a sweep ends with the first run that needs more
   */
  public record Plan(
      StudiedProblem subject,
      Arithmetic<?> arithmetic,
      ReferenceSolution reference,
      double tightest,
      int levels,
      long mostEvaluations) {

    public Sweep of(Method method) {
      Solver solver = Solver.of(method).withMaxSteps(mostEvaluations);
      InitialValueProblem<?, ?> problem = subject.in(arithmetic);
      if (!method.isAdaptive()) {
        return sweep(
            method.name(),
            0,
            18,
            level -> Double.NaN,
            level -> solving(solver.withSteps(8L << level), problem));
      }
      double floor =
          method.usesDifferences() || (method.hasTableau() && method.order() < 8)
              ? Math.max(tightest, solver.defaultTolerance(arithmetic).doubleValue() * 1e-4)
              : tightest;
      return sweep(
          method.name(),
          0,
          levels,
          level -> tolerance(level, floor),
          level ->
              solving(
                  reference
                      .sizes()
                      .solver(method, tolerance(level, floor), arithmetic)
                      .withMaxSteps(2 * mostEvaluations),
                  problem));
    }

    private static Supplier<Solution> solving(Solver solver, InitialValueProblem<?, ?> problem) {
      return () -> solver.solve(problem);
    }

    public Sweep of(CommonsIntegrator peer) {
      String name = peer.label() + (arithmetic.equals(Arithmetics.DOUBLE) ? "" : " (double)");
      if (!subject.existsIn(Arithmetics.DOUBLE)
          || !(subject.in(Arithmetics.DOUBLE) instanceof Problem problem)) {
        return new Sweep(
            name, List.of(), Optional.of("Commons Math needs the problem on double[]."));
      }
      List<Sweep> tried =
          peer.settings().stream().map(setting -> at(name, peer, setting, problem)).toList();
      // The best is the cheapest at the tightest accuracy that all of the good ones reach.
      double accuracy =
          Math.min(
              1e-4,
              100
                  * tried.stream()
                      .flatMap(sweep -> sweep.runs.stream())
                      .mapToDouble(Run::error)
                      .min()
                      .orElse(1));
      return Collections.min(
          tried, Comparator.comparingDouble(sweep -> sweep.curve().fittedCostOf(accuracy)));
    }

    private Sweep at(String name, CommonsIntegrator peer, int setting, Problem problem) {
      IntToDoubleFunction ofLevel = level -> tolerance(level, Math.max(tightest, 1e-14));
      Sweep sweep =
          sweep(
              name,
              peer.needlessEvaluations(),
              levels,
              ofLevel,
              level -> {
                double tolerance = ofLevel.applyAsDouble(level);
                FirstOrderIntegrator integrator =
                    peer.integrator(
                        setting,
                        subject.span(),
                        reference.sizes().relative(tolerance),
                        reference.sizes().absolute(tolerance, Arithmetics.DOUBLE));
                integrator.setMaxEvaluations(
                    (int) Math.min(5 * mostEvaluations, Integer.MAX_VALUE));
                return () -> CommonsMath.solve(integrator, problem);
              });
      return new Sweep(name, sweep.runs, sweep.failure, peer.remark(setting));
    }

    private double tolerance(int level, double floor) {
      return LOOSEST * StrictMath.pow(floor / LOOSEST, level / (levels - 1.0));
    }

    private boolean canFinish(List<Run> runs, int levelsLeft) {
      if (runs.size() < 4
          || runs.get(runs.size() - 1).error > runs.get(runs.size() - 4).error / 100) {
        return false;
      }
      double last = (double) runs.get(runs.size() - 1).evaluations;
      double growth = Math.cbrt(last / (double) runs.get(runs.size() - 4).evaluations);
      return last * Math.pow(growth, levelsLeft) <= (double) TO_FINISH * mostEvaluations;
    }

    /** Large fixed steps often overflow, so failures end a sweep only once a run has worked. */
    private Sweep sweep(
        String name,
        int needless,
        int count,
        IntToDoubleFunction tolerance,
        IntFunction<Supplier<Solution>> atLevel) {
      List<Run> runs = new ArrayList<>();
      String failure = null;
      int failuresInARow = 0;
      for (int level = 0; level < count && failuresInARow < MOST_FAILURES_IN_A_ROW; level++) {
        Supplier<Solution> solve = atLevel.apply(level);
        try {
          long start = Cost.nanos();
          Solution solution = solve.get();
          double seconds = (Cost.nanos() - start) / 1e9;
          runs.add(
              new Run(
                  solve,
                  tolerance.applyAsDouble(level),
                  evaluations(solution) - needless * solution.statistics().steps(),
                  reference.resolvedError(solution.last()),
                  seconds));
          failuresInARow = 0;
          failure = null;
          if (evaluations(solution) > mostEvaluations && !canFinish(runs, count - 1 - level)) {
            break;
          }
        } catch (BadInput | ModelException e) {
          return new Sweep(name, runs, Optional.ofNullable(e.getMessage()));
        } catch (IntegrationException e) {
          failure = unlessInterrupted(e).getMessage();
          if (evaluations(e.partialSolution()) >= mostEvaluations) {
            break;
          }
          failuresInARow +=
              runs.isEmpty() && evaluations(e.partialSolution()) < mostEvaluations / 10 ? 0 : 1;
        }
      }
      return new Sweep(name, runs, Optional.ofNullable(failure));
    }
  }

  /** An interrupt is meant for the whole study, not for one of its runs. */
  public static IntegrationException unlessInterrupted(IntegrationException failure) {
    if (failure.reason() == IntegrationException.Reason.INTERRUPTED) {
      throw failure;
    }
    return failure;
  }

  public static long evaluations(Solution solution) {
    return solution.statistics().evaluations() + solution.statistics().derivatives();
  }

  public Curve curve() {
    return Curve.of(runs, Run::evaluations, Run::error);
  }

  /** Errors above 1 say nothing, and would squeeze the rest of the plot. */
  public static Plot plot(String title, String cost, Map<String, Curve> curves) {
    Plot plot = new Plot(title, Axis.log(cost), Axis.log("error at the end"));
    curves.forEach(
        (name, curve) ->
            plot.add(
                name + (curve.points().isEmpty() ? " (failed)" : ""),
                Series.Kind.JOINED,
                curve.where(point -> point.y() < 10).sizes()));
    return plot;
  }

  public static Map<String, Curve> curves(Collection<Sweep> sweeps, Function<Sweep, Curve> curve) {
    Map<String, Curve> curves = new LinkedHashMap<>();
    sweeps.forEach(
        sweep ->
            curves.put(
                sweep.name + (curves.containsKey(sweep.name) ? " #" + (curves.size() + 1) : ""),
                curve.apply(sweep)));
    return curves;
  }
}
