package org.onork.study.measure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import org.apfloat.Apfloat;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.solver.Solver;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.support.BadInput;
import org.onork.support.Names;

/**
 * How the error, and the drift of each invariant, build up along a run with fixed steps. All
 * methods get the same number of evaluations. Only the ends of steps are measured, so no
 * interpolant enters.
 */
public final class AlongTheRun {
  /** About so many steps of a run are measured. The first ones all are, for a logarithmic axis. */
  private static final int SAMPLES = 300;

  /** The work is doubled until every method ends with an error below this. */
  private static final double RESOLVED = 1e-5;

  private static final long LEAST_WORK = 240;

  /**
   * Within this part of a step from an event, a run and the reference may be on different sides of
   * its reset, so nothing is measured there.
   */
  private static final double BESIDE_AN_EVENT = 0.1;

  private final StudiedProblem subject;
  private final Arithmetic<?> arithmetic;
  private final Sizes sizes;
  private final long evaluations;
  private final Map<Method, List<State>> runs = new LinkedHashMap<>();
  private final Solution reference;
  private final NavigableSet<Double> eventTimes = new TreeSet<>();
  private final String time;

  /**
   * Makes the runs. The sizes by which errors are divided are those of the reference at the end.
   */
  public AlongTheRun(
      StudiedProblem subject,
      List<Method> methods,
      Arithmetic<?> arithmetic,
      ReferenceSolution atEnd,
      long evaluations) {
    this.subject = subject;
    this.arithmetic = arithmetic;
    this.evaluations = evaluations;
    sizes = atEnd.sizes();
    time = subject.model == null ? "t" : subject.model.timeName();
    reference = References.alongTheRun(subject, sizes);
    reference.events().forEach(event -> eventTimes.add(event.state().time()));
    methods.forEach(method -> runs.put(method, sampled(method)));
  }

  /**
   * Returns the work at which all methods resolve the solution, or the most that the time allows.
   */
  public static long workFor(
      StudiedProblem subject,
      List<Method> methods,
      Arithmetic<?> arithmetic,
      ReferenceSolution atEnd,
      double seconds) {
    long work = LEAST_WORK;
    double most =
        Math.min(seconds / (4 * methods.size() * subject.secondsPerEvaluation(arithmetic)), 0x1p24);
    for (Method method : methods) {
      while (2 * work <= most
          && !resolves(
              Solver.of(method).withSteps(stepsFor(method, work)), subject.in(arithmetic), atEnd)) {
        work *= 2;
      }
    }
    return work;
  }

  private static boolean resolves(
      Solver solver, InitialValueProblem<?, ?> problem, ReferenceSolution atEnd) {
    try {
      return atEnd.error(solver.solve(problem).last()) < RESOLVED;
    } catch (IntegrationException e) {
      Sweep.unlessInterrupted(e);
      return false;
    }
  }

  /** A Df counts as one evaluation. A difference of second order takes two. */
  private static long stepsFor(Method method, long work) {
    long perStep =
        StepProgram.of(method, false, false).instructions().stream()
            .filter(
                each ->
                    each instanceof Instruction.Evaluate
                        || each instanceof Instruction.Differentiate)
            .count();
    return Math.max(1, Math.round((double) work / perStep));
  }

  /** Returns the initial state, some of the steps and the end, or those up to a failure. */
  private List<State> sampled(Method method) {
    long steps = stepsFor(method, evaluations);
    List<State> kept = new ArrayList<>();
    double reach = BESIDE_AN_EVENT * subject.span() / steps;
    long[] seen = {0, 0};
    try {
      Solution run =
          Solver.of(method).withSteps(steps).withOutputAtSteps().stream(
              subject.in(arithmetic),
              state -> {
                if (kept.isEmpty() || (seen[0] >= seen[1] && !hasEventNear(state.time(), reach))) {
                  kept.add(state);
                  seen[1] = seen[0] + 1 + Math.min(seen[0] / 8, steps / SAMPLES);
                }
                seen[0]++;
                return true;
              });
      if (kept.get(kept.size() - 1).time() != run.finalTime()) {
        kept.add(run.last());
      }
    } catch (IntegrationException e) {
      Sweep.unlessInterrupted(e);
    }
    return kept;
  }

  private boolean hasEventNear(double at, double reach) {
    return !eventTimes.subSet(at - reach, true, at + reach, true).isEmpty();
  }

  /** Adds the figures and the table of the error to a page, and returns that table. */
  public Table writeErrors(Page page) {
    page.heading("The error along the run")
        .paragraph(
            "Each method takes fixed steps in "
                + arithmetic
                + ", with about "
                + Figures.count(evaluations)
                + " evaluations in all. The error is measured at the ends of steps, against a run"
                + " with "
                + Figures.methods(reference)
                + " that is far more accurate. Its growth is fitted to the largest error so far,"
                + " over the last nine tenths of the run. In it, "
                + time
                + " counts from the start.");
    return write(
        page,
        "along",
        "The error along the run: " + subject.name,
        "error",
        (first, state) -> error(state));
  }

  /** Does the same for the drift of an invariant. */
  public Table writeDrift(Page page, Invariant invariant) {
    State start = runs.values().iterator().next().get(0);
    BigDecimal initial = invariant.value().apply(start);
    if (initial == null) {
      throw new BadInput(
          "The invariant " + Names.quote(invariant.name()) + " is undefined at the start.");
    }
    // A value that is only what rounding has left of zero is no scale for the drift.
    double size = Math.abs(initial.doubleValue()) > 1e-14 ? Math.abs(initial.doubleValue()) : 1;
    double ofReference =
        runs.values().iterator().next().stream()
            .mapToDouble(state -> Math.abs(invariant.change(start, exactAt(state))) / size)
            .max()
            .orElse(0);
    page.heading("The drift of " + invariant.name())
        .paragraph(
            "The drift is the change from the initial value of "
                + Figures.of(initial.doubleValue(), 6)
                + (size == 1 ? "" : ", divided by that value")
                + ", in the same runs."
                + (ofReference > 1e-9
                    ? " This quantity is not conserved: along the reference it changes by "
                        + Figures.rough(ofReference)
                        + "."
                    : ""));
    return write(
        page,
        "drift-" + invariant.name(),
        "The drift of " + invariant.name() + ": " + subject.name,
        "drift",
        (first, state) -> Math.abs(invariant.change(first, state)) / size);
  }

  private Table write(
      Page page,
      String file,
      String title,
      String quantity,
      ToDoubleBiFunction<State, State> measure) {
    Plot plot = new Plot(title, Axis.log(time + " since the start"), Axis.log(quantity));
    Table table = new Table("Method", "Steps", "Largest " + quantity, "At the end", "Growth");
    runs.forEach(
        (method, states) -> {
          State first = states.get(0);
          List<Point> points =
              Series.points(
                  states.subList(1, states.size()),
                  state -> Math.abs(state.time() - first.time()),
                  state -> measure.applyAsDouble(first, state));
          plot.add(method.name(), Series.Kind.PATH, points);
          table.row(
              method,
              Figures.count(stepsFor(method, evaluations)),
              Figures.rough(points.stream().mapToDouble(Point::y).max().orElse(Double.NaN)),
              Figures.rough(points.isEmpty() ? Double.NaN : points.get(points.size() - 1).y()),
              Growth.of(points, time));
        });
    page.figure(file, plot).table(table);
    return table;
  }

  private double error(State state) {
    return new ReferenceSolution(
            ReferenceSolution.byComponent(exactAt(state).values(ReferenceSolution.WIDE)),
            sizes,
            0,
            "")
        .error(state);
  }

  /** The ends of a run in another arithmetic may lie just outside the reference. */
  private State exactAt(State state) {
    Arithmetic<Apfloat> a = ReferenceSolution.WIDE;
    Apfloat start = reference.states().get(0).time(a);
    Apfloat end = reference.last().time(a);
    Apfloat time = state.time(a);
    if (a.compare(time, a.min(start, end)) > 0 && a.compare(time, a.max(start, end)) < 0) {
      return reference.at(time);
    }
    return a.compare(a.abs(a.subtract(time, start)), a.abs(a.subtract(time, end))) < 0
        ? reference.states().get(0)
        : reference.last();
  }
}
