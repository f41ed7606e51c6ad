package org.onork.cli.solve;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.ProgressLine;
import org.onork.cli.io.Terminal;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Progress;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.solver.Solver;

/**
 * Tells how far a long run has got, and says early if it will take very long or run out of steps.
 */
final class Pace implements Consumer<Progress>, AutoCloseable {
  /** After this time the progress bar appears, and the speed of the run is known well enough. */
  private static final Duration SETTLED = Duration.ofSeconds(2);

  /** Within so many steps Auto may still change to Radau. */
  private static final int FIRST_STEPS = 100;

  private static final double LONG_SECONDS = 600;

  /** Above these digits one step may take so long that the run cannot tell its own pace in time. */
  private static final int SLOW_STEPS = 1200;

  private static final int PILOT_DIGITS = 150;
  private static final long PILOT_NANOS = 1_000_000_000;

  private final Terminal terminal;
  private final long budget;
  private final boolean drawsBar;
  private @Nullable ProgressLine bar;
  private boolean told;
  private @Nullable Progress earlier;

  /** No bar is drawn if rows go to the same screen, because it would garble them. */
  Pace(Terminal terminal, long budget, boolean drawsBar) {
    this.terminal = terminal;
    this.budget = budget;
    this.drawsBar = drawsBar;
  }

  @Override
  public void accept(Progress progress) {
    if (progress.elapsed().compareTo(SETTLED) < 0) {
      return;
    }
    judge(progress);
    if (drawsBar && bar == null) {
      bar = terminal.progressLine("solve");
    }
    if (bar != null) {
      bar.accept(progress.fraction());
    }
  }

  /**
   * Extrapolates the steps and the time of the whole run, once the step size has stopped growing.
   */
  private void judge(Progress progress) {
    Progress before = earlier;
    if (before != null && progress.steps() < 1.3 * (double) before.steps()) {
      return;
    }
    earlier = progress;
    if (before == null
        || (progress.steps() < FIRST_STEPS
            && progress.elapsed().compareTo(SETTLED.multipliedBy(10)) < 0)
        || progress.fraction() * (double) before.steps()
            > 1.1 * before.fraction() * (double) progress.steps()) {
      return;
    }
    double steps = progress.steps() / progress.fraction();
    if (!told && steps > 2.0 * budget && Double.isFinite(steps)) {
      tell(
          "At this pace the run needs about "
              + Figures.rough(steps)
              + " steps, and the budget is "
              + Figures.count(budget)
              + ". The option for it is --max-steps.");
    }
    tellIfLong(progress.elapsed().toMillis() / 1000.0 / progress.fraction());
  }

  /**
   * Estimates the time of runs with very many digits before they start. It times two runs with
   * fewer digits, and extrapolates by a power law.
   */
  void forecast(Model model, int digits, int runs) {
    if (digits > SLOW_STEPS) {
      double first = pilot(model, PILOT_DIGITS);
      double second = pilot(model, 4 * PILOT_DIGITS);
      double power = Math.max(2, Math.min(4, Math.log(second / first) / Math.log(4) + 0.5));
      tellIfLong(runs * second * Math.pow(digits / (4.0 * PILOT_DIGITS), power));
    }
  }

  private static double pilot(Model model, int digits) {
    InitialValueProblem<?, ?> problem = model.problem(Arithmetics.digits(digits));
    long start = System.nanoTime();
    try {
      Solution run =
          Solver.of(Methods.Auto).solve(problem, step -> System.nanoTime() - start < PILOT_NANOS);
      double from = problem.start().doubleValue();
      double done =
          run.status() == Solution.Status.STOPPED
              ? (run.finalTime() - from) / (problem.end().doubleValue() - from)
              : 1;
      return (System.nanoTime() - start) / 1e9 / done;
    } catch (IntegrationException toldByTheRun) {
      return Double.NaN;
    }
  }

  private void tellIfLong(double seconds) {
    if (!told && seconds > LONG_SECONDS && Double.isFinite(seconds)) {
      tell("At this pace the run takes about " + Figures.duration(seconds) + ".");
    }
  }

  private void tell(String sentence) {
    close();
    terminal.note(sentence);
    told = true;
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
