package org.onork.solver.run;

import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.solver.step.Clock;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;

/**
 * A run that its caller advances. It checks what the caller asks for, and hands that to the driver.
 */
public final class SteppedRun<T extends Number, V> {
  private final Driver<T, V> driver;
  private final Clock<T> clock;
  private final Arithmetic<T> a;

  /**
   * Set while the driver runs, and left set if a failure or a callback's exception has ended it.
   */
  private boolean unusable;

  private SteppedRun(Driver<T, V> driver) {
    this.driver = driver;
    clock = driver.clock;
    a = driver.run.arithmetic();
  }

  public static SteppedRun<?, ?> of(
      Settings settings, Stepper.Factory kind, InitialValueProblem<?, ?> problem) {
    return new SteppedRun<>(Driver.of(settings, kind, problem, null, null));
  }

  public void advanceTo(double time) {
    if (clock instanceof DoubleClock
        && clock.direction * (time - clock.now()) > 0
        && Math.abs(time - clock.now()) < clock.remaining()) {
      driver.stops().aimAtDouble(time);
      advance(Long.MAX_VALUE);
    } else {
      advanceTo((Number) time);
    }
  }

  public void advanceTo(Number given) {
    Checks.signum(given, "The time");
    T time = a.of(given);
    double distance = clock.direction * a.subtract(time, clock.time()).doubleValue();
    if (distance < 0) {
      throw new BadInput(
          "The run is at "
              + a.format(clock.time())
              + ", and cannot go back to "
              + a.format(time)
              + ".");
    }
    if (!clock.endless && clock.isBefore(clock.end(), time)) {
      // A sum of equal intervals may pass the end by its rounding.
      if (distance - clock.remaining() > Clock.ONE_MOMENT * Math.ulp(time.doubleValue())) {
        throw new BadInput(
            "The time "
                + a.format(time)
                + " lies beyond the end of the problem, which is "
                + a.format(clock.end())
                + ".");
      }
      time = clock.end();
    }
    if (clock.isBefore(clock.time(), time)) {
      driver.stops().aimAt(time, distance);
      advance(Long.MAX_VALUE);
    }
  }

  public void step() {
    driver.stops().aimAt(null, 0);
    advance(1);
  }

  private void advance(long most) {
    requireAlive();
    unusable = true;
    driver.position.renewBudget();
    driver.advance(most);
    unusable = false;
  }

  public void replace(List<? extends Number> values) {
    requireAlive();
    Vectors<T, V> vectors = driver.run.vectors();
    if (values.size() != vectors.dimension()) {
      throw new BadInput(
          "The problem has "
              + vectors.dimension()
              + " equations, but "
              + values.size()
              + " values were given.");
    }
    V state = vectors.zeros();
    for (int i = 0; i < values.size(); i++) {
      Checks.signum(values.get(i), "The value of " + driver.run.problem().name(i));
      vectors.set(state, i, a.of(values.get(i)));
    }
    try {
      driver.replace(state);
    } catch (Halt halt) {
      unusable = true;
      throw new BadInput(halt.what + " at this state. " + halt.advice, halt);
    }
  }

  private void requireAlive() {
    if (isFinished()) {
      throw new IllegalStateException(
          "The run has "
              + (unusable ? "failed" : "ended")
              + " at "
              + a.format(clock.time())
              + ". Start another from its state.");
    }
  }

  public boolean isFinished() {
    return unusable || driver.isFinished();
  }

  public State state() {
    return clock instanceof DoubleClock
        ? State.of(clock.now(), (double[]) driver.position.vector())
        : driver.position.state();
  }

  public Solution solution() {
    return unusable ? driver.solution(Solution.Status.FAILED) : driver.solution();
  }
}
