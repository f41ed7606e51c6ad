package org.onork.solver.guard;

import static org.onork.solver.guard.GuardTuning.CAUTION;
import static org.onork.solver.guard.GuardTuning.CLEARANCE;
import static org.onork.solver.guard.GuardTuning.FARTHER;
import static org.onork.solver.guard.GuardTuning.GROWTH;
import static org.onork.solver.guard.GuardTuning.LARGEST_CHANGE;
import static org.onork.solver.guard.GuardTuning.LARGEST_RATIO;
import static org.onork.solver.guard.GuardTuning.LEVEL;
import static org.onork.solver.guard.GuardTuning.MOST_HOVERING;
import static org.onork.solver.guard.GuardTuning.MOST_ZEROS;
import static org.onork.solver.guard.GuardTuning.NEAREST;
import static org.onork.solver.guard.GuardTuning.SATURATED;
import static org.onork.solver.guard.GuardTuning.STEEP_RATE;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.solver.event.StepPath;
import org.onork.solver.event.ZeroSearch;
import org.onork.solver.event.ZeroSearch.Zero;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.Position;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Margins;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Point;
import org.onork.solver.system.SteepTerms;
import org.onork.solver.system.SteepTerms.Kind;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;
import org.onork.support.Memo;

/**
 * Guards a symbolic f against what can lie between the stages of a step unseen: a narrow pulse, a
 * pole with a small residue, or the kink of a root whose argument touches zero, as in acos(cos t).
 * Each of them needs a steep term whose argument passes close to zero.
 *
 * <p>The arguments and their rates are computed at the ends of each step. Only one that changes
 * much is bounded over the step. A pulse or a pole then rejects the step, and a kink becomes a
 * stop.
 *
 * <p>{@code SingularitiesTest} fails without this guard.
 */
final class Singularities<T extends Number, V> implements Guard {
  private final Position<T, V> position;
  private final Stepper<T, V> stepper;
  private final Vectors<T, V> vectors;
  private final Clock<T> clock;
  private final Supplier<SteepTerms<T>> source;
  private SteepTerms<T> terms;
  private Kind[] kinds = {};

  /** The arguments and their rates at the start of the step, and at its end. */
  private double[] before = {};

  private double[] after = {};

  /** The time of the values in {@link #before}. */
  private double knownAt;

  /** The steps in which the argument of a root has failed to fall as fast as f says. */
  private int hovering;

  private Singularities(Position<T, V> position, Supplier<SteepTerms<T>> source) {
    this.position = position;
    this.source = source;
    stepper = position.stepper;
    vectors = position.run.vectors();
    clock = position.clock;
    terms = source.get();
  }

  static <T extends Number, V> Guard of(Position<T, V> position) {
    Pieces<T> pieces = position.run.pieces();
    if (pieces != null) {
      return new Singularities<>(position, pieces::steepTerms);
    }
    return position
        .run
        .system()
        .symbolic()
        .flatMap(model -> model.steepTerms(position.run.arithmetic()))
        .<Guard>map(terms -> new Singularities<>(position, () -> terms))
        .orElse(NONE);
  }

  @Override
  public void restart() {
    terms = source.get();
    kinds = terms.kinds().toArray(new Kind[0]);
    before = new double[2 * kinds.length];
    after = new double[before.length];
    knownAt = Double.NaN;
  }

  @Override
  public double judge(double squaredError) {
    if (!(squaredError <= 1) || kinds.length == 0) {
      return squaredError;
    }
    if (hovering > MOST_HOVERING) {
      // The state is held on the edge of a root's domain, and each step would turn it back again.
      return Double.NaN;
    }
    double time = clock.now();
    if (time != knownAt) {
      terms.evaluate(
          time, vectors.approximate(stepper.state()), vectors.approximate(stepper.slope()), before);
      knownAt = time;
    }
    boolean hidden =
        isSteep(vectors.approximate(stepper.nextState()), vectors.approximate(stepper.nextSlope()))
            && clock.resolves(clock.size())
            && hidesSomething(clock.size());
    return hidden ? Double.POSITIVE_INFINITY : squaredError;
  }

  @Override
  public boolean isQuiet(double[] nextState, double[] nextSlope) {
    return hovering == 0 && clock.now() == knownAt && !isSteep(nextState, nextSlope);
  }

  /** Computes the arguments at the end of the attempt, and returns whether one changes much. */
  private boolean isSteep(double[] nextState, double[] nextSlope) {
    terms.evaluate(clock.next(), nextState, nextSlope, after);
    for (int k = 0; k < kinds.length; k++) {
      if (changesMuch(k, clock.size())) {
        return true;
      }
    }
    return false;
  }

  private boolean changesMuch(int k, double size) {
    double least = Math.min(Math.abs(before[k]), Math.abs(after[k]));
    double change =
        size * Math.max(Math.abs(before[kinds.length + k]), Math.abs(after[kinds.length + k]));
    if (kinds[k] == Kind.ROOT || kinds[k] == Kind.POLE) {
      return !(size * Math.abs(before[kinds.length + k]) <= STEEP_RATE * Math.abs(before[k]))
          || !(size * Math.abs(after[kinds.length + k]) <= STEEP_RATE * Math.abs(after[k]))
          || before[k] * after[k] < 0;
    }
    return !(Math.max(change, Math.abs(after[k] - before[k])) <= allowedChange(least));
  }

  private static double allowedChange(double distanceFromZero) {
    return LARGEST_CHANGE + distanceFromZero / 4;
  }

  /** Keeps the next step short enough for the exponential terms, which saves its rejection. */
  @Override
  public double passed(double squaredError, double proposed) {
    hovering =
        clock.size() * position.run.settings().maxSteps() > clock.remaining()
            ? 0
            : hovering + (isTurnedBack() ? 1 : 0);
    double[] spare = before;
    before = after;
    after = spare;
    knownAt = kinds.length == 0 ? knownAt : clock.next();
    double size = proposed;
    for (int k = 0; k < kinds.length; k++) {
      if (kinds[k] == Kind.EXPONENTIAL || kinds[k] == Kind.ARC_TANGENT) {
        double distance = Math.abs(before[k]);
        double rate = before[kinds.length + k];
        boolean approaches = clock.direction * rate * before[k] < 0;
        double change =
            distance < saturation(k)
                ? CAUTION * allowedChange(distance)
                : approaches ? distance - CAUTION * saturation(k) : Double.POSITIVE_INFINITY;
        size =
            change < size * Math.abs(rate)
                ? Math.max(change / Math.abs(rate), clock.size() / 8)
                : size;
      }
    }
    return Math.min(size, proposed);
  }

  private boolean isTurnedBack() {
    return IntStream.range(0, kinds.length)
        .anyMatch(
            k ->
                kinds[k] == Kind.ROOT
                    && before[k] > 0
                    && after[k] >= before[k]
                    && clock.direction * clock.size() * before[kinds.length + k]
                        < -before[k] / LARGEST_RATIO);
  }

  private double saturation(int k) {
    return kinds[k] == Kind.EXPONENTIAL ? SATURATED : LEVEL;
  }

  private boolean hidesSomething(double size) {
    int[] steep = IntStream.range(0, kinds.length).filter(k -> changesMuch(k, size)).toArray();
    Supplier<Interpolant<T, V>> interpolant =
        Memo.lazy(() -> stepper.lowOrderInterpolant().orElseGet(stepper::interpolant));
    Function<T, StepPath<T, V>> from =
        start ->
            new StepPath<>(
                vectors,
                start,
                clock.nextTime(),
                time -> interpolant.get().at(time),
                time -> interpolant.get().slopeAt(time));
    StepPath<T, V> path = from.apply(clock.time());
    Margins<T> arguments = terms.margins(steep, 1, vectors.exactly(0));
    Interval[] ranges = path.ranges(arguments, 0, 1);
    Interval[] rates = path.rates(arguments, 0, 1);
    Interval[] middles = path.ranges(arguments, 0.5, 0.5);
    for (int j = 0; j < steep.length; j++) {
      int k = steep[j];
      Interval range = ranges[j].meet(path.meanValueBound(middles[j], rates[j], 0, 1));
      boolean algebraic = kinds[k] == Kind.ROOT || kinds[k] == Kind.POLE;
      boolean hidden;
      if (!algebraic) {
        hidden = isResolved() && isPulse(range.within(-saturation(k), saturation(k)));
      } else if (range.contains(0)) {
        hidden = hasSingularity(k, path, from);
      } else {
        hidden = isResolved() && rates[j].contains(0) && isDip(range);
      }
      if (hidden) {
        return true;
      }
    }
    return false;
  }

  /** Where a double cannot tell the times of a step apart, error control must do. */
  private boolean isResolved() {
    return clock.size() > Clock.ONE_MOMENT * Math.ulp(Math.abs(clock.now()) + NEAREST * clock.span);
  }

  private static boolean isDip(Interval range) {
    return range.most() > LARGEST_RATIO * range.least() && Double.isFinite(range.most());
  }

  private static boolean isPulse(Interval active) {
    return active.width() > allowedChange(active.least());
  }

  /** Follows the argument of a root or a divisor from zero to zero. */
  private boolean hasSingularity(int k, StepPath<T, V> whole, Function<T, StepPath<T, V>> from) {
    int sign = (before[k] == 0 ? after[k] : before[k]) < 0 ? -1 : 1;
    StepPath<T, V> path = whole;
    for (int zeros = 0; zeros < MOST_ZEROS; zeros++, sign = -sign) {
      ZeroSearch<T> search = new ZeroSearch<>(path);
      Zero<T> zero =
          (kinds[k] == Kind.ROOT ? search.withTouches() : search)
              .first(terms.margins(new int[] {k}, sign, vectors.exactly(0)));
      if (zero == null || !clock.isBefore(clock.time(), zero.time())) {
        return dips(k, sign, path);
      }
      Arithmetic<T> a = vectors.arithmetic();
      T past =
          a.add(
              zero.time(),
              clock.directed(
                  vectors.exactly(
                      Clock.ONE_MOMENT
                          * Math.max(
                              clock.resolution(), a.unitRoundoff().doubleValue() * clock.size()))));
      if (!clock.resolves(clock.direction * a.subtract(clock.nextTime(), past).doubleValue())) {
        return kinds[k] == Kind.POLE && isPole(whole, zero.time());
      }
      if (isPole(whole, zero.time())) {
        return true;
      }
      if (kinds[k] == Kind.ROOT) {

        clock.stopAt(past);
        return true;
      }
      path = from.apply(past);
    }
    return true;
  }

  /**
   * Returns whether an argument that keeps its sign is far smaller within the step than at its
   * ends.
   */
  private boolean dips(int k, int sign, StepPath<T, V> path) {
    double level = Math.min(Math.abs(before[k]), Math.abs(after[k])) / LARGEST_RATIO;
    return level > 0
        && before[k] * after[k] > 0
        && sign * before[k] > 0
        && isResolved()
        && new ZeroSearch<>(path)
                .first(terms.margins(new int[] {k}, sign, vectors.exactly(sign * level)))
            != null;
  }

  /** A zero that the numerator cancels, or that lies in a branch which is not taken, is no pole. */
  private boolean isPole(StepPath<T, V> path, T zero) {
    double place =
        Math.abs(vectors.arithmetic().subtract(zero, clock.time()).doubleValue()) / clock.size();
    double distance = Math.max(NEAREST, CLEARANCE * Math.ulp(zero.doubleValue()) / clock.size());
    V near = vectors.zeros();
    V far = vectors.zeros();
    if (!(FARTHER * distance < place)
        || !slopeAt(path, place - distance, near)
        || !slopeAt(path, place - FARTHER * distance, far)) {
      return false;
    }
    return IntStream.range(0, vectors.dimension())
        .anyMatch(
            i ->
                Math.abs(vectors.approximate(near, i))
                    > GROWTH
                        * Math.max(
                            Math.abs(vectors.approximate(far, i)),
                            Math.abs(vectors.approximate(stepper.slope(), i)) / 3));
  }

  private boolean slopeAt(StepPath<T, V> path, double fraction, V slope) {
    Point<T> point = path.pointAt(path.timeAt(fraction));
    V state = vectors.zeros();
    IntStream.range(0, vectors.dimension())
        .forEach(i -> vectors.set(state, i, point.state().apply(i)));
    return position.run.system().evaluateIfFinite(point.time(), state, slope);
  }
}
