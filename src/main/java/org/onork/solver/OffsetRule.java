package org.onork.solver;

import java.util.Optional;
import org.onork.number.Arithmetic;
import org.onork.support.Memo;

/**
 * Decides how large the offset δ of a difference should be. The best is δ = 2√(u T (T + Y)), where
 * T is the time over which f bends and Y the time in which f would build up the state. The scaled
 * rule follows that; a constant δ is checked against it.
 */
final class OffsetRule<T extends Number> {
  /** The largest scaled δ, in steps. */
  static final double LARGEST_SCALED = 1.0 / 64;

  /** The optimum is flat and h follows T, so after the first steps δ/h need not be fresh. */
  private static final int SCALED_INTERVAL = 16;

  private static final int CONSTANT_INTERVAL = 32;
  private static final double TOO_LARGE = 200;
  private static final double TOO_SMALL = 1.0 / 30;
  private static final double LONGEST = 1e30;
  private static final Memo<Arithmetic<?>, Units> UNITS = new Memo<>(64);

  private record Units(Number paper, Number twiceRootOfRoundoff) {}

  final boolean scaled;

  /** 2√u if scaled, and else δ itself. */
  final T unit;

  /** A δ from the last step is kept while it is at most this many steps. */
  final double largestKept;

  /** √(T (T + Y)), in steps. */
  double stretch = 1;

  /** The time scale for which the constant δ is best, and that for which δ = 1/2 is. */
  private final double suitedScale;

  private final double suitedByHalfStep;
  private final double span;
  private final boolean paper;
  private long attempts;
  private int checks;
  private int misfits;
  private double lastTimeScale;

  OffsetRule(Arithmetic<T> a, double span, Offset rule) {
    scaled = rule == Offset.SCALED;
    paper = rule == Offset.PAPER;
    largestKept = scaled ? 8 * LARGEST_SCALED : 1;
    Units units = units(a);
    Number given = rule.given();
    Number constant = given == null ? units.paper : given;
    T root = a.of(units.twiceRootOfRoundoff);
    unit = scaled ? root : a.of(constant);
    suitedScale = a.divide(unit, root).doubleValue();
    suitedByHalfStep = 0.5 / root.doubleValue();
    this.span = span;
  }

  private static <T extends Number> Units units(Arithmetic<T> a) {
    return UNITS.get(
        a, key -> new Units(a.paperOffset(), a.sqrt(a.multiply(a.of(4), a.unitRoundoff()))));
  }

  void forget() {
    attempts = 0;
  }

  /** Before a step has measured it, T is taken to be four steps. */
  <V> void guess(Stepper<T, V> stepper) {
    if (scaled) {
      stretch = stretchFor(4, buildUp(stepper, Slots.SLOPE));
    }
  }

  /** Called in each attempt, once f is known at its end. */
  <V> void measure(Stepper<T, V> stepper) {
    long attempt = attempts++;
    if (scaled
        ? attempt < SCALED_INTERVAL / 2 || attempt % SCALED_INTERVAL == 0
        : attempt % CONSTANT_INTERVAL == 0) {
      measureNow(stepper);
    }
  }

  private <V> void measureNow(Stepper<T, V> stepper) {
    Vectors<T, V> vectors = stepper.vectors;
    V slope = stepper.vector(Slots.SLOPE);
    V nextSlope = stepper.vector(Slots.NEXT_SLOPE);
    double size = 0;
    double change = 0;
    double bend = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      double before = vectors.approximate(slope, i);
      double after = vectors.approximate(nextSlope, i);
      size += Math.max(Math.abs(before), Math.abs(after));
      change += Math.abs(after - before);
      bend += Math.abs(after - before - stepper.secondStage(i));
    }
    if (!(change > 0 && Double.isFinite(bend))) {
      return;
    }
    double bendTime = Math.max(1, Math.sqrt(size / (2 * bend)));
    double buildUp = buildUp(stepper, Slots.NEXT_SLOPE);
    if (scaled) {
      stretch = stretchFor(bendTime, buildUp);
    } else {
      check(stepper.size(), bendTime, buildUp);
    }
  }

  /** Y = Σ |y f| / ‖f‖², in steps, with each f taken at the end of the step where it is larger. */
  private <V> double buildUp(Stepper<T, V> stepper, int otherEnd) {
    Vectors<T, V> vectors = stepper.vectors;
    V state = stepper.vector(Slots.STATE);
    V slope = stepper.vector(Slots.SLOPE);
    V otherSlope = stepper.vector(otherEnd);
    double step = stepper.size();
    double along = 0;
    double squares = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      double move =
          step
              * Math.max(
                  Math.abs(vectors.approximate(slope, i)),
                  Math.abs(vectors.approximate(otherSlope, i)));
      along += Math.abs(vectors.approximate(state, i)) * move;
      squares += move * move;
    }
    return Double.isFinite(along / squares) ? along / squares : 0;
  }

  private static double stretchFor(double bendTime, double buildUp) {
    return Math.min(Math.sqrt(bendTime * (bendTime + buildUp)), LONGEST);
  }

  private void check(double step, double bendTime, double buildUp) {
    double timeScale = step * stretchFor(bendTime, buildUp);
    // Where f does not bend within the interval, no offset is too large, nor a small one harmful.
    double withinSpan = step * stretchFor(Math.min(bendTime, span / step), buildUp);
    double suited = Math.min(suitedScale, step * suitedByHalfStep);
    checks++;
    if (suited > TOO_LARGE * timeScale || suited < TOO_SMALL * withinSpan) {
      misfits++;
      lastTimeScale = withinSpan;
    }
  }

  Optional<String> warning() {
    return 2 * misfits <= checks
        ? Optional.empty()
        : Optional.of(
            (paper ? "The paper's offset" : "The given offset")
                + " for the difference does not suit this problem, whose time scale is about "
                + Halt.rough(lastTimeScale)
                + ", so digits may be lost. Use the scaled difference: withOffset(Offset.SCALED)"
                + " (--epsilon scaled).");
  }
}
