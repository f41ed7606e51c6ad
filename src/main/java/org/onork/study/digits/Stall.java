package org.onork.study.digits;

import org.onork.ode.InitialValueProblem;
import org.onork.ode.Observer;
import org.onork.ode.Step;

/**
 * Ends a run early once its pace shows that the budget cannot suffice. A purely relative tolerance
 * stalls so on a value that rises from zero faster than any power, as exp(−1/t²) does.
 */
final class Stall implements Observer<Step> {
  private static final long FIRST_CHECK = 64;

  /**
   * While the steps grow geometrically, doubling their count gains at least this factor in time.
   */
  private static final double ESCAPING = 4;

  /** The pace may well improve, so it must be too slow by this factor. */
  private static final double HOPELESS = 1000;

  private final double start;
  private final double span;
  private final long budget;
  private long steps;
  private long due = FIRST_CHECK;
  private double earlier;
  private boolean happened;

  Stall(InitialValueProblem<?, ?> problem, long budget) {
    this.budget = budget;
    start = problem.start().doubleValue();
    span = Math.abs(problem.end().doubleValue() - start);
  }

  @Override
  public boolean observe(Step step) {
    if (++steps == due) {
      double elapsed = Math.abs(step.end().time() - start);
      happened =
          elapsed < ESCAPING * earlier && HOPELESS * budget * (elapsed - earlier) < span * steps;
      earlier = elapsed;
      due *= 2;
    }
    return !happened;
  }

  boolean hasHappened() {
    return happened;
  }
}
