package org.onork.solver.radau;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetics;
import org.onork.solver.step.Clock;
import org.onork.solver.step.FastestMode;
import org.onork.solver.step.Relay;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Vectors;

/**
 * Leaves the steps to an explicit method, and to Radau while that is cheaper. It first looks
 * whether the solution is far smoother than the steps are short, which costs no evaluation. Only
 * then does it measure whether a fast mode is to blame.
 */
public final class Changeover<T extends Number, V> extends Relay<T, V> {
  private static final int STEPS_BETWEEN_LOOKS = 12;

  /** Radau's steps need this many to grow, and as many again to show that they stay short. */
  private static final int SETTLING = 4;

  /** What a step of Radau costs in steps of a Runge-Kutta formula, apart from a dense factoring. */
  private static final double COST = 40;

  /**
   * The same in steps of extrapolation or of a series, and in those of a series that is summed in
   * fixed point.
   */
  private static final double BESIDE_MANY_DIGITS = 1.5;

  private static final double BESIDE_FIXED_POINT = 15;

  /** At the edge of stability the slope jitters by up to this many tolerances in a step. */
  private static final double JITTER = 100;

  /** Below this product of the step and the rate, the fastest mode does not limit the step. */
  private static final double HARMLESS = 0.05;

  private final RunContext<T, V> run;
  private final Stepper<T, V> explicit;
  private Method explicitMethod;
  private final double tolerance;

  /** The part of the solution's own time scale that a step of Radau covers. */
  private final double reach;

  private @Nullable RadauStepper<T, V> radau;

  /** Why Radau cannot take the problem, once that is known. */
  private @Nullable String hindrance;

  private Stepper<T, V> next;
  private long untilLook = STEPS_BETWEEN_LOOKS;
  private long steps;

  /**
   * The steps that pass after a look in vain. It doubles each time, so a problem that is not stiff
   * has few.
   */
  private long pause = STEPS_BETWEEN_LOOKS;

  /**
   * The product of the step and the rate that the explicit method has had, and the cost of a step
   * of Radau.
   */
  private double edge;

  private double cost;
  private long sinceChange;
  private double earlierSize;

  public Changeover(RunContext<T, V> run, Stepper<T, V> explicit, Method explicitMethod) {
    super(explicit);
    this.run = run;
    this.explicit = explicit;
    this.explicitMethod = explicitMethod;
    next = explicit;
    cost = costBeside();
    double digits = run.digits();
    tolerance = Math.pow(10, -digits);
    reach =
        Math.min(1, 3 * Math.pow(tolerance, 1.0 / (new OrderChoice(digits, 0, true).stages + 1)));
  }

  /** The generated step of a few equations is nearly free. */
  private double costBeside() {
    if (!explicitMethod.hasTableau()) {
      return explicitMethod.equals(Methods.Taylor)
              && !run.arithmetic().equals(Arithmetics.DOUBLE_DOUBLE)
          ? BESIDE_FIXED_POINT
          : BESIDE_MANY_DIGITS;
    }
    return run.vectors() instanceof Vectors.OfDouble plain
        ? COST * (1 + 2.0 / plain.dimension())
        : COST;
  }

  @Override
  public void start(V state, V slope) {
    next.start(state, slope);
    if (next != active) {
      note(run.clock().time());
    }
    active = next;
  }

  @Override
  public double attempt() {
    return active.attempt();
  }

  @Override
  public double propose(double squaredError) {
    double size = active.propose(squaredError);
    if (squaredError > 1 || --untilLook > 0) {
      return size;
    }
    if (active == explicit) {
      untilLook = STEPS_BETWEEN_LOOKS;
      steps += STEPS_BETWEEN_LOOKS;
      lookForStiffness(size);
      return size;
    }
    untilLook = SETTLING;
    sinceChange += SETTLING;
    return lookForItsEnd(size);
  }

  private void lookForStiffness(double size) {
    Clock<T> clock = run.clock();
    if (clock.reachesStop()
        || clock.room() < 3 * cost * size
        || size > 2 * clock.size()
        || !seemsTooShort(clock.size())) {
      return;
    }
    double product =
        clock.size() * FastestMode.rate(run, clock.nextTime(), nextState(), nextSlope());
    if (product > HARMLESS && isAvailable()) {
      cost = costBeside() + Objects.requireNonNull(radau).jacobian.cost();
      if (clock.room() > 3 * cost * size && seemsTooShort(clock.size())) {
        edge = product;
        changeToRadau();
        return;
      }
    }
    pause *= 2;
    untilLook = pause;
  }

  /** The change of the slope over a step tells the time scale of the solution. */
  private boolean seemsTooShort(double size) {
    V change = run.vectors().zeros();
    run.vectors().subtract(nextSlope(), slope(), change);
    double bend = size * run.tolerances().largest(change, nextState());
    return Math.sqrt(bend * tolerance) * cost < reach || (bend < JITTER && steps > 3 * cost);
  }

  private boolean isAvailable() {
    if (radau == null && hindrance == null) {
      hindrance =
          run.digits() > RadauStepper.MOST_DIGITS
              ? "Radau reaches " + RadauStepper.MOST_DIGITS + " digits at most"
              : Jacobian.shortage(run).or(this::makeRadau).orElse(null);
    }
    return hindrance == null;
  }

  /**
   * Only its values show whether a Jacobian is sparse, and so what its factors cost in time and
   * memory.
   */
  private Optional<String> makeRadau() {
    RadauStepper<T, V> made = new RadauStepper<>(run, 0);
    if (made.jacobian.mayProveSparse()) {
      made.jacobian.evaluate(run.clock().time(), state());
    }
    Optional<String> shortage = made.jacobian.shortageForFactors();
    radau = shortage.isEmpty() ? made : null;
    return shortage;
  }

  @Override
  public String remedyForStiffness() {
    return hindrance == null
        ? "Auto has not changed to the implicit method Radau, since that was no faster"
        : "Auto cannot change to the implicit method. " + hindrance;
  }

  private void changeToRadau() {
    next = Objects.requireNonNull(radau);
    untilLook = SETTLING;
    sinceChange = 0;
    earlierSize = 0;
  }

  /**
   * The driver has seen a long run of stiff steps, so Radau stays as long as it is ahead at all.
   */
  @Override
  public boolean turnImplicit() {
    if (active == explicit && isAvailable()) {
      edge = 1 / cost;
      changeToRadau();
    }
    return next != explicit;
  }

  private double lookForItsEnd(double size) {
    boolean growing = size > 1.5 * earlierSize;
    earlierSize = size;
    double stable = growing ? 0 : edge / Objects.requireNonNull(radau).jacobian.spectralRadius();
    if (size >= 0.7 * cost * stable || run.clock().stepsToStop() < SETTLING) {
      return size;
    }
    next = explicit;
    // A stretch that ends as soon as it can was not worth the change.
    pause = sinceChange <= 3 * SETTLING ? 2 * pause : STEPS_BETWEEN_LOOKS;
    untilLook = pause;
    return Math.min(size, stable);
  }

  @Override
  public void accept() {
    active.accept();
    if (next != active) {
      note(run.clock().nextTime());
      handTo(next);
    }
  }

  private void note(T time) {
    if (next != explicit) {
      // The explicit method may have left its place to another since it began.
      explicitMethod = run.stretches().get(run.stretches().size() - 1).method();
    }
    run.use(next == explicit ? explicitMethod : Methods.Radau, time);
  }

  @Override
  public void finish() {
    explicit.finish();
  }
}
