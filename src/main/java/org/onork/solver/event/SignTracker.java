package org.onork.solver.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException.Reason;
import org.onork.solver.event.ChebyshevSampler.Sample;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.Position;
import org.onork.solver.step.Tangent;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * Follows the sign of one event's function g through a run, by sampling it. It is in one of three
 * states:
 *
 * <ul>
 *   <li>On a side: g is positive or negative, and the event fires where that ends.
 *   <li>At rest: g is zero, as it may be at the start. Leaving zero is no event.
 *   <li>Just fired: a reset has left g at zero, up to rounding. The tangent then tells the side to
 *       which g departs, so that even a very short hop is seen.
 * </ul>
 */
final class SignTracker<T extends Number, V> {

  /** The shortest probe along the tangent, in steps. It lies a few hundred roundoffs out. */
  private static final double SHORTEST_PROBE = 0x1p-44;

  final Event<T, ?> event;
  final int index;

  private final Position<T, V> position;
  private final OdeSystem<T, V> system;
  private final Vectors<T, V> vectors;
  private final Clock<T> clock;
  private final Arithmetic<T> a;
  private final EventList<T, V> events;
  private final Crowding<T> crowding;

  /** The last point seen. */
  private Sample<T> previous;

  /** The sign that g is known to have, or to be about to take; 0 while it rests at zero. */
  private int side;

  /** What rounding left of g at the last reset. It is taken off g, so that g restarts at zero. */
  private T residual;

  /** After this event has fired at a cut: how near zero g must be to count as still there. */
  private @Nullable T band;

  /** The time of the cut at which this event last fired, until the run has left it. */
  private @Nullable T firedAt;

  /** Where g ceases to be finite within the present step, if it does. */
  @Nullable T definedUntil;

  SignTracker(Position<T, V> position, EventList<T, V> events, int index) {
    this.events = events;
    this.position = position;
    this.index = index;
    system = position.run.system();
    vectors = system.vectors;
    clock = position.run.clock();
    crowding = new Crowding<>(position.run);
    event = system.problem.events().get(index);
    a = vectors.arithmetic();
    residual = a.of(0);
    previous = new Sample<>(clock.time(), residual);
  }

  void start() {
    residual = a.of(0);
    T value = value(clock.time(), position.vector());
    if (band != null && a.compare(a.abs(value), band) <= 0) {
      residual = value;
    } else {
      firedAt = null;
    }
    band = null;
    previous = new Sample<>(clock.time(), a.subtract(value, residual));

    side = a.signum(previous.value());
  }

  /**
   * Starts afresh only if g has changed, so that an event which has just fired is not seen twice.
   */
  void resume() {
    if (a.compare(previous.time(), clock.time()) != 0
        || a.compare(value(clock.time(), position.vector()), previous.value()) != 0) {
      start();
    }
  }

  void firedAtCut(AcceptedStep<T, V> step) {
    // The restart will see g without the residual, so the band must be measured that way too.
    T earlier = residual;
    residual = a.of(0);
    T atCut = value(step.endTime(), step.vectorAt(step.endTime()));
    T before = value(step.startTime, step.vectorAt(step.startTime));
    band = new RootBand<>(vectors, step, this::valueOrNull).band(before, atCut, earlier);
    firedAt = step.endTime();
    if (crowding.isEndlessAfter(firedAt)) {
      throw events.accumulation(index);
    }
  }

  /** The times at which the event fires within a step, up to the first that ends the step. */
  List<T> crossings(AcceptedStep<T, V> step) {

    if (side != 0
        && firedAt == null
        && step.lowOrderInterpolant().filter(lowOrder -> staysAway(step, lowOrder)).isPresent()) {
      return List.of();
    }
    UnaryOperator<T> g = time -> value(time, step.vectorAt(time));
    if (firedAt != null && side == 0) {
      side = departure();
      if (side == 0 && crowding.isClosingIn()) {
        // The speed of the last hop is lost in rounding, and the state would fall through.
        throw events.accumulation(index);
      }
    }
    List<Sample<T>> samples = sample(g, step);
    List<T> times = new ArrayList<>();
    for (Sample<T> sample : samples) {
      visit(g, sample, times);
      if (events.isTerminal(index) && !times.isEmpty()) {
        return times;
      }
    }
    previous = samples.get(samples.size() - 1);
    if (step.isLast()
        && definedUntil == null
        && counts()
        && a.signum(previous.value()) != 0
        && isAboutToVanish(samples.get(samples.size() - 2))) {
      times.add(step.endTime());
    }
    return times;
  }

  /**
   * Whether g keeps clear of zero along a rough path, by more than that path could be off. The
   * margin is twice the bend of g over the step, and a part of its change.
   */
  private boolean staysAway(AcceptedStep<T, V> step, Interpolant<T, V> lowOrder) {
    List<Sample<T>> samples;
    try {
      samples =
          new ChebyshevSampler<>(
                  vectors,
                  time ->
                      value(
                          time,
                          clock.isBefore(time, step.endTime())
                              ? lowOrder.at(time)
                              : step.vectorAt(time)))
              .across(previous, step.endTime());
    } catch (Halt halt) {
      if (halt.reason != Reason.NOT_FINITE) {
        throw halt;
      }
      return false;
    }
    Sample<T> last = samples.get(samples.size() - 1);
    double first = side * previous.value().doubleValue();
    double change = side * last.value().doubleValue() - first;
    double least = first;
    double bend = 0;
    for (Sample<T> sample : samples) {
      double value = side * sample.value().doubleValue();
      double fraction =
          a.divide(
                  a.subtract(sample.time(), previous.time()),
                  a.subtract(last.time(), previous.time()))
              .doubleValue();
      least = Math.min(least, value);
      bend = Math.max(bend, Math.abs(value - first - fraction * change));
    }
    boolean clear = least > 2 * bend + Math.abs(change) / 8;
    if (clear) {
      previous = last;
      definedUntil = null;
    }
    return clear;
  }

  /** A step may overshoot a stop to where g is not defined, so the part before that is sampled. */
  private List<Sample<T>> sample(UnaryOperator<T> g, AcceptedStep<T, V> step) {
    Predicate<T> defined = time -> valueOrNull(time, step.vectorAt(time)) != null;
    ChebyshevSampler<T> sampler = new ChebyshevSampler<>(vectors, g);
    definedUntil = null;
    try {
      return sampler.across(previous, step.endTime());
    } catch (Halt halt) {
      if (halt.reason != Reason.NOT_FINITE || defined.test(step.endTime())) {
        throw halt;
      }
      definedUntil = Roots.lastWhere(vectors, defined, previous.time(), step.endTime());
      return sampler.across(previous, definedUntil);
    }
  }

  private void visit(UnaryOperator<T> g, Sample<T> sample, List<T> times) {
    int sign = a.signum(sample.value());
    boolean leaving = a.signum(previous.value()) == 0;
    if (leaving && sign == 0) {
      previous = side == 0 ? sample : previous;
      return;
    }
    if (sign != side && counts()) {
      times.add(root(g, leaving ? pointOnSide(g, sample) : previous, sample));
    }
    side = sign;
    previous = sample;
    firedAt = null;
  }

  /**
   * The residual is put back where it can be, or each reset would move the zero a little further.
   */
  private T root(UnaryOperator<T> g, Sample<T> near, Sample<T> far) {
    Sample<T> trueNear = new Sample<>(near.time(), a.add(near.value(), residual));
    Sample<T> trueFar = new Sample<>(far.time(), a.add(far.value(), residual));
    return a.signum(trueNear.value()) == side && a.signum(trueFar.value()) != side
        ? Roots.firstPast(vectors, time -> a.add(g.apply(time), residual), trueNear, trueFar)
        : Roots.firstPast(vectors, g, near, far);
  }

  /** Whether the event would have ended the step before it reached this point. */
  boolean endsBefore(T time, V state) {
    T value = events.isTerminal(index) && counts() ? valueOrNull(time, state) : null;
    return value != null && a.signum(value) != side;
  }

  /** Whether a crossing from the present side is one that the event asks for. */
  private boolean counts() {
    return side != 0
        && event.direction() != (side > 0 ? Event.Direction.RISING : Event.Direction.FALLING);
  }

  /** The side to which the tangent leaves zero, however soon the solution bends back; or 0. */
  private int departure() {
    Tangent<T, V> tangent = Tangent.at(position);
    double earlier = 0;
    double reach = clock.remaining() / clock.size();
    for (double fraction = SHORTEST_PROBE; fraction < reach; fraction *= 16) {
      T distance = a.multiply(vectors.exactly(fraction), clock.step());
      T value = valueOrNull(a.add(clock.time(), distance), tangent.after(distance));
      double now = value == null ? 0 : value.doubleValue();
      // Growth in proportion to the distance tells a slope from rounding noise.
      if (Math.abs(now / earlier - 16) < 2) {
        return now > 0 ? 1 : -1;
      }
      earlier = now;
    }
    return 0;
  }

  /** After a reset g left zero and has come back: finds a point of that excursion. */
  private Sample<T> pointOnSide(UnaryOperator<T> g, Sample<T> beyond) {
    T start = previous.time();
    T least = a.multiply(a.multiply(a.of(16), a.unitRoundoff()), a.abs(start));
    T distance = a.subtract(beyond.time(), start);
    for (int halvings = 0;
        halvings < 4 * a.decimalDigits() && a.compare(a.abs(distance), least) > 0;
        halvings++) {
      distance = a.divide(distance, a.of(2));
      T time = a.add(start, distance);
      T value = g.apply(time);
      if (a.signum(value) == side) {
        return new Sample<>(time, value);
      }
    }
    throw events.accumulation(index);
  }

  /** Whether only rounding keeps a zero from lying on the end of the interval. */
  private boolean isAboutToVanish(Sample<T> earlier) {
    T origin = system.problem.start();
    T noise =
        a.multiply(
            a.unitRoundoff(),
            a.add(
                a.multiply(a.of(32), a.abs(a.subtract(previous.time(), origin))),
                a.abs(previous.time())));
    T fall = a.multiply(a.of(side), a.subtract(earlier.value(), previous.value()));
    T interval = a.abs(a.subtract(previous.time(), earlier.time()));
    return a.compare(a.multiply(a.abs(previous.value()), interval), a.multiply(fall, noise)) < 0;
  }

  private T value(T time, V state) {
    T value = valueOrNull(time, state);
    if (value == null) {
      throw events.undefined(index);
    }
    return value;
  }

  private @Nullable T valueOrNull(T time, V state) {
    T value = events.value(index, time, state);
    return value == null ? null : a.subtract(value, residual);
  }
}
