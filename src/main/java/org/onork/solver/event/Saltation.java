package org.onork.solver.event;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.solver.event.ZeroSearch.Zero;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;

/**
 * Carries sensitivities across a moment whose time depends on the parameters. Each moves along the
 * old slope to the delayed moment, through the resets, and back along the new slope.
 *
 * <p>Several causes may coincide which a parameter would pull apart. So the moment is played again
 * for each parameter, with the causes in the order that a slightly larger value would give them.
 * The result is the derivative from the right. If that order ends in another state, there is none.
 */
final class Saltation<T extends Number, V> {
  /** Two delays, or two states, are equal if they share this part of their digits. */
  private static final double SHARED_DIGITS = 0.6;

  /** A moment that is played in this many rounds, beyond one for each cause, will not end. */
  private static final int MOST_ROUNDS = 100;

  /** A boundary that the state reaches, or else an event that is on schedule. */
  private record Cause(int boundary, int event) {}

  private final RunContext<T, V> run;
  private final EventList<T, V> events;
  private final Uncertainty<T, V> uncertainty;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final int dimension;
  private final double closeness;

  /** The delay of the last cause for each parameter. What follows it at once has the same. */
  private final T[] lastDelays;

  Saltation(Position<T, V> position, EventList<T, V> events, int parameters) {
    this.events = events;
    run = position.run;
    uncertainty = new Uncertainty<>(position);
    vectors = run.vectors();
    a = run.arithmetic();
    dimension = vectors.dimension() / (parameters + 1);
    closeness = Math.pow(a.unitRoundoff().doubleValue(), SHARED_DIGITS);
    lastDelays = a.zeros(parameters);
  }

  /**
   * What a moment has started from.
   *
   * @param due the events that the surfaces do not decide
   * @param first whether the run starts here
   */
  record Onset<T, V>(
      V state,
      Surfaces.@Nullable Saved sides,
      @Nullable Zero<T> zero,
      List<Integer> boundaries,
      Set<Integer> due,
      BitSet quiet,
      boolean first) {}

  /** Sets the sensitivities in the state that a moment has left. */
  void carry(Onset<T, V> onset, Moment<T, V> moment, V result) {
    if (onset.due.stream().anyMatch(event -> events.isSampled(event) && events.resets(event))) {
      throw new BadInput("Sensitivities can follow only a reset that is part of the model.");
    }
    Surfaces.Saved sides = onset.sides;
    boolean needed = moment.resets || (sides != null && sides.equationsJump());
    Surfaces.Saved after = events.surfaces == null ? null : events.surfaces.save();
    for (int k = 0; k < lastDelays.length; k++) {
      if (sides != null) {
        sides.restore();
      }
      V state = vectors.copy(onset.state);
      boolean exists = replay(onset, k, state);
      if ((needed && !exists)
          || IntStream.range(0, dimension).anyMatch(i -> !agree(state, result, onset.state, i))) {
        throw missing(
            "The solution only touches a switching surface here, or a small change of a parameter"
                + " would change which events act.");
      }
      for (int i = (k + 1) * dimension; i < (k + 2) * dimension; i++) {
        vectors.set(result, i, vectors.get(state, i));
      }
    }
    if (after != null) {
      after.restore();
    }
  }

  private boolean agree(V replayed, V result, V before, int i) {
    double difference = a.subtract(vectors.get(replayed, i), vectors.get(result, i)).doubleValue();
    double size =
        Math.abs(vectors.approximate(result, i)) + Math.abs(vectors.approximate(before, i));
    return Math.abs(difference)
        <= Math.max(closeness * size, 10 * run.tolerances().allowed(result, i));
  }

  /** Plays the moment for one parameter, and returns whether any cause had a finite delay. */
  private boolean replay(Onset<T, V> onset, int parameter, V state) {
    Point<T> point = uncertainty.ofMoment(run.clock().time(), i -> vectors.get(state, i));
    Surfaces<T> surfaces = events.surfaces;
    List<Cause> causes =
        causes(
            onset.first && surfaces != null
                ? surfaces.displace(parameter, point)
                : onset.boundaries);
    onset.due.stream()
        .filter(event -> !events.isSampled(event))
        .forEach(event -> causes.add(new Cause(Surfaces.NO_BOUNDARY, event)));
    boolean played =
        playInOrder(causes, new Replay<>(parameter, point, state, onset.zero), onset.quiet);
    if (surfaces != null) {
      // The delay may have left the state beside a surface on which it stays, and to which it
      // returns.
      BitSet everyEvent = new BitSet();
      everyEvent.set(0, events.size());
      T delay = lastDelays[parameter];
      playInOrder(
          causes(surfaces.displace(parameter, point)),
          new Replay<>(parameter, point, state, null),
          everyEvent);
      lastDelays[parameter] = delay;
    }
    return played || onset.first;
  }

  private record Replay<T extends Number, V>(
      int parameter, Point<T> point, V state, @Nullable Zero<T> zero) {}

  private static List<Cause> causes(List<Integer> boundaries) {
    return boundaries.stream()
        .map(boundary -> new Cause(boundary, -1))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private boolean playInOrder(List<Cause> causes, Replay<T, V> replay, BitSet quietAtFirst) {
    BitSet quiet = quietAtFirst;
    for (int round = 0; round <= MOST_ROUNDS + causes.size(); round++) {
      Map<Cause, T> delays = new LinkedHashMap<>();
      for (Cause cause : causes) {
        Optional.ofNullable(delay(cause, replay.parameter, replay.point, replay.zero))
            .ifPresent(delay -> delays.put(cause, delay));
      }
      if (delays.isEmpty()) {
        return round > 0;
      }
      T delay = Collections.min(delays.values(), run.clock()::compare);
      boolean first = round == 0;
      // A boundary that the search has found goes with the first cause, even if it is only touched.
      List<Cause> earliest =
          causes.stream()
              .filter(
                  cause ->
                      delays.containsKey(cause)
                          ? areEqual(delays.get(cause), delay)
                          : first && replay.zero != null && replay.zero.id() == cause.boundary)
              .toList();
      causes.removeAll(earliest);
      // A later cause may turn the state round, so that it comes back through the same surface.
      earliest.stream()
          .filter(cause -> cause.boundary != Surfaces.NO_BOUNDARY)
          .forEach(cause -> causes.add(new Cause(cause.boundary ^ 1, -1)));
      lastDelays[replay.parameter] = delay;
      quiet =
          play(earliest, new Moment<>(events, replay.point, quiet), replay.parameter, replay.state);
    }
    throw missing("A small change of a parameter would make the solution chatter here.");
  }

  private static Halt missing(String reason) {
    return new Halt(
        IntegrationException.Reason.NOT_FINITE, "The sensitivities do not exist", reason);
  }

  private boolean areEqual(T delay, T other) {
    return a.compare(delay, other) == 0
        || Math.abs(a.subtract(delay, other).doubleValue())
            < closeness * Math.abs(other.doubleValue());
  }

  private @Nullable T delay(Cause cause, int parameter, Point<T> point, @Nullable Zero<T> zero) {
    if (cause.boundary == Surfaces.NO_BOUNDARY) {
      return events.symbolic(cause.event).orElseThrow().delay(point.time(), parameter);
    }
    if (zero != null && zero.id() == cause.boundary && (zero.immediate() || zero.fromRest())) {
      return zero.immediate() ? lastDelays[parameter] : a.of(0);
    }
    return Objects.requireNonNull(events.surfaces).delay(cause.boundary, parameter, point);
  }

  private BitSet play(List<Cause> causes, Moment<T, V> moment, int parameter, V state) {
    T time = run.clock().time();
    T delay = lastDelays[parameter];
    T[] before = slope(state, delay);
    moment.arrive(
        causes.stream().map(Cause::boundary).filter(boundary -> boundary >= 0).toList(),
        causes.stream().map(Cause::event).filter(event -> event >= 0).toList());
    move(state, parameter, before, delay);
    moment.act(
        state,
        event -> {
          T[] drift = events.symbolic(event).orElseThrow().drift(time, vectors.boxed(state));
          events.reset(event, time, state);
          move(state, parameter, drift, delay);
        });
    move(state, parameter, slope(state, delay), a.negate(delay));
    return moment.quiet;
  }

  /** Returns f on the sides that are held now. Without a delay it is not needed. */
  private T[] slope(V state, T delay) {
    V slope = vectors.zeros();
    if (a.signum(delay) != 0) {
      // The variational part may be undefined where the rest is not, as at the zero of a root.
      run.system().evaluateIfFinite(run.clock().time(), state, slope);
      if (IntStream.range(0, dimension).anyMatch(i -> !a.isFinite(vectors.get(slope, i)))) {
        throw missing("The right-hand side is not finite on one side of a discontinuity.");
      }
    }
    return vectors.boxed(slope);
  }

  private void move(V state, int parameter, T[] rate, T time) {
    for (int i = 0; i < dimension && a.signum(time) != 0; i++) {
      int place = (parameter + 1) * dimension + i;
      vectors.set(state, place, a.add(vectors.get(state, place), a.multiply(rate[i], time)));
    }
  }
}
