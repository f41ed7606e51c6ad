package org.onork.solver.rungekutta;

import java.util.List;
import java.util.Objects;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.Warning;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.Clock;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;
import org.onork.support.Memo;

/**
 * Decides how large the offset δ of a difference should be. The best is δ = 2√(u T (T + Y)), where
 * u is the unit roundoff, T is the time over which f bends, and Y is the time in which f would
 * build up the state. For a difference of second order it is (u T² (T + Y))^(1/3). The scaled rule
 * follows that; a constant δ is checked against it.
 */
final class OffsetRule<T extends Number, V> {
  /** The largest scaled δ, in steps. Beyond it the difference would cost the method its order. */
  private static final double LARGEST_SCALED = 1.0 / 64;

  /**
   * A δ is chosen anew for a step that differs by this factor from the one that it was chosen for.
   */
  private static final double OUTGROWN = 16;

  /** The optimum is flat and h follows T, so after the first steps it is measured only so often. */
  private static final int SCALED_INTERVAL = 16;

  /** The formulas with differences of second order take long steps, over which T changes more. */
  private static final int LONG_STEPS_INTERVAL = 2;

  private static final int CONSTANT_INTERVAL = 32;

  /** A constant δ this far from the best costs about a digit and a half. */
  private static final double TOO_LARGE = 200;

  private static final double TOO_SMALL = 1.0 / 30;

  /** Keeps the stretch finite where f does not bend at all. */
  private static final double LONGEST = 1e30;

  private static final Memo<List<Object>, Units> UNITS = new Memo<>(64);

  private record Units(Number constant, Number scaled) {}

  private final DifferenceScheme scheme;

  final boolean scaled;

  /** The δ for a time scale of 1 if scaled, and else δ itself. */
  final T unit;

  final double roughUnit;

  /** That time scale, in steps. */
  double stretch = 1;

  private final RunContext<T, V> run;
  private final Vectors<T, V> vectors;
  private final Clock<T> clock;

  /** The time scale for which the constant δ is best, and that for which δ = 1/2 is. */
  private final double suitedScale;

  private final double suitedByHalfStep;
  private final boolean paper;

  /** Under error control a component counts in units of its tolerance, whatever its own unit is. */
  private final double[] weights;

  private double chosenFor;
  private long attempts;
  private int checks;
  private int misfits;
  private double lastTimeScale;

  OffsetRule(RunContext<T, V> run, DifferenceScheme scheme) {
    this.scheme = scheme;
    this.run = run;
    vectors = run.vectors();
    clock = run.clock();
    weights = new double[vectors.dimension()];
    Arithmetic<T> a = run.arithmetic();
    Settings.OffsetChoice choice =
        Objects.requireNonNullElse(
            run.settings().offset(),
            new Settings.OffsetChoice(run.settings().isAdaptive() || scheme.isSecondOrder(), null));
    scaled = choice.scaled();
    paper = choice.given() == null;
    Units units =
        UNITS.get(List.of(a, scheme), key -> new Units(scheme.constantOffset(a), scheme.unit(a)));
    T root = a.of(units.scaled);
    unit = scaled ? root : a.of(Objects.requireNonNullElse(choice.given(), units.constant));
    roughUnit = unit.doubleValue();
    suitedScale = a.divide(unit, root).doubleValue();
    suitedByHalfStep = 0.5 / scheme.reach / root.doubleValue();
  }

  void forget() {
    attempts = 0;
  }

  /** Whether the difference that the last step left can serve the planned one. */
  boolean stillFits(RungeKuttaStepper<T, V> stepper) {
    double steps = stepper.offsetInSteps();
    return steps >= 0
        && steps <= (scaled ? 8 * LARGEST_SCALED : 1.0 / scheme.reach)
        && clock.size() <= OUTGROWN * chosenFor
        && (!scaled || OUTGROWN * clock.size() >= chosenFor);
  }

  void accept() {
    chosenFor = clock.size();
  }

  /** Chooses δ for a difference at the start of the planned step. T is guessed to be four steps. */
  void chooseAtStart(RungeKuttaStepper<T, V> stepper) {
    if (scaled) {
      stretch = stretchFor(4, weigh(stepper.state(), stepper.slope(), stepper.slope()));
    }
    chosenFor = clock.size();
    stepper.setOffset(Slots.DERIVATIVE, this, mostSteps(1), 1);
  }

  /** Chooses δ for the difference at the end of the attempt. It never reaches past the stop. */
  void chooseAtEnd(RungeKuttaStepper<T, V> stepper) {
    long attempt = attempts++;
    if (scaled
        ? attempt < SCALED_INTERVAL / 2
            || attempt % (scheme.isSecondOrder() ? LONG_STEPS_INTERVAL : SCALED_INTERVAL) == 0
        : attempt % CONSTANT_INTERVAL == 0) {
      measure(stepper);
    }
    double ahead = clock.stepsToStop();
    stepper.setOffset(
        Slots.NEXT_DERIVATIVE,
        this,
        mostSteps(clock.reachesStop() || ahead > 1 ? 1 : ahead),
        ahead / scheme.reach);
  }

  private double mostSteps(double stepsToStop) {
    double most = stepsToStop / (2 * scheme.reach);
    return scaled && most > LARGEST_SCALED ? LARGEST_SCALED : most;
  }

  private void measure(RungeKuttaStepper<T, V> stepper) {
    V slope = stepper.slope();
    V nextSlope = stepper.vector(Slots.NEXT_SLOPE);
    double buildUp = weigh(stepper.state(), slope, nextSlope);
    double size = 0;
    double change = 0;
    double bend = 0;
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      double before = weight * vectors.approximate(slope, i);
      double after = weight * vectors.approximate(nextSlope, i);
      size += Math.max(Math.abs(before), Math.abs(after));
      change += Math.abs(after - before);
      bend += Math.abs(after - before - weight * stepper.secondStage(i));
    }
    if (!(change > 0 && Double.isFinite(bend))) {
      return;
    }
    double bendTime = Math.max(1, Math.sqrt(size / (2 * bend)));

    if (scaled) {
      stretch = stretchFor(bendTime, buildUp);
    } else {
      check(clock.size(), bendTime, buildUp);
    }
  }

  /**
   * Sets the weights, and returns Y = Σ |y f| / ‖f‖², in steps, with each f taken at the end of the
   * step where it is larger.
   */
  private double weigh(V state, V slope, V otherSlope) {
    Tolerances<T, V> tolerances = run.tolerances();
    boolean adaptive = run.settings().isAdaptive();
    double step = clock.size();
    double along = 0;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double before = Math.abs(vectors.approximate(slope, i));
      double after = Math.abs(vectors.approximate(otherSlope, i));
      double move = step * (before > after ? before : after);
      double weight =
          adaptive
              ? 1
                  / (tolerances.allowed(state, i)
                      + vectors.approximate(tolerances.relative, i) * move)
              : 1;
      weights[i] = weight < Double.POSITIVE_INFINITY ? weight : 1;
      double weighed = weights[i] * move;
      along += weights[i] * Math.abs(vectors.approximate(state, i)) * weighed;
      squares += weighed * weighed;
    }
    return Double.isFinite(along / squares) ? along / squares : 0;
  }

  private double stretchFor(double bendTime, double buildUp) {
    return Math.min(scheme.timeScale(bendTime, buildUp), LONGEST);
  }

  private void check(double step, double bendTime, double buildUp) {
    double timeScale = step * stretchFor(bendTime, buildUp);
    // Where f does not bend within the interval, no offset is too large, nor a small one harmful.
    double withinSpan = step * stretchFor(Math.min(bendTime, clock.span / step), buildUp);
    double suited = Math.min(suitedScale, step * suitedByHalfStep);
    checks++;
    if (suited > TOO_LARGE * timeScale || suited < TOO_SMALL * withinSpan) {
      misfits++;
      lastTimeScale = withinSpan;
    }
  }

  /** Warns of a constant δ that did not suit, and of a tolerance below the noise of differences. */
  void warn(Method method, V finalState) {
    if (2 * misfits > checks) {
      run.warn(
          Warning.Kind.OFFSET,
          (paper ? "The paper's offset" : "The given offset")
              + " for the difference does not suit this problem, whose time scale is about "
              + Halt.rough(lastTimeScale)
              + ", so digits may be lost. Use the scaled difference, Offset.SCALED.");
    }
    AskedAccuracy asked = AskedAccuracy.of(run, finalState);
    double share = scheme.usableDigits;
    double floor = share * AskedAccuracy.digitsOf(run.arithmetic().unitRoundoff());
    if (asked.digits() > floor + Math.log10(2) && !asked.isOutOfReach()) {
      run.warn(
          Warning.Kind.NOISE_FLOOR,
          String.format(
              "The tolerance, %s of the state, is under the noise floor of %s's differences, about"
                  + " %s in this precision, so it costs steps and gains little. Use %s with a"
                  + " derivative, a classical pair, or the precision %s.",
              AskedAccuracy.rough(asked.digits()),
              method,
              AskedAccuracy.rough(floor),
              method.limit(),
              asked.precisionFor(asked.digits() / share)));
    }
  }
}
