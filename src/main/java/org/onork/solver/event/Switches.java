package org.onork.solver.event;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException.Reason;
import org.onork.solver.event.ExitSearch.Exit;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Position;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Guards;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Vectors;

/**
 * Ends steps where typed equations change their branch. A switch in time is found before the step,
 * and becomes the clock's stop. A switch in the state is found on the interpolant, and cuts the
 * step.
 */
public final class Switches<T extends Number, V> {
  /** So many steps ahead are searched at once, which spreads the cost of the search. */
  private static final double HORIZON = 8;

  /** The rate of crossings is judged over this many. */
  private static final int BATCH = 1000;

  /** Crossings within this many resolutions of the time are at one moment. */
  private static final int SAME_MOMENT = 64;

  /** A step is taken again if its end allows this many times the error that its switch does. */
  private static final double OVERGROWN = 8;

  /**
   * The part of the tolerance, relative to its largest value, at which a component counts as zero.
   */
  private static final double SETTLED = 0.01;

  /**
   * Within this part of a step from either end, even a rough interpolant is as good as the step.
   */
  private static final double NEAR_AN_END = 0.004;

  /** Whether the present step has been aimed at a switch. */
  private boolean aimed;

  private final double[] peaks;
  private final Pieces<T, V> pieces;
  private final Position<T, V> position;
  private final Clock<T> clock;
  private final Vectors<T, V> vectors;

  /** No switch in time lies before this. */
  private T clearUntil;

  private @Nullable Exit<T> ahead;
  private @Nullable Exit<T> within;
  private T lastCrossing;
  private int lastGuard;
  private int atOneMoment;

  /** How often in a row the last switch has been crossed, with no step between. */
  private int repeats;

  private long crossings;
  private double remainingAtBatch;
  private double lastBatch;

  public Switches(Pieces<T, V> pieces, Position<T, V> position) {
    this.pieces = pieces;
    this.position = position;
    clock = position.run.clock();
    vectors = position.run.vectors();
    clearUntil = clock.time();
    lastCrossing = clearUntil;
    remainingAtBatch = clock.span;
    peaks = new double[vectors.dimension()];
  }

  /** Chooses the branches at the start, or after a reset. */
  public void enter() {
    pieces.enter(clock.time(), vectors.boxed(position.vector()));
  }

  /** Drops what is known of the way ahead, for the stop has moved. */
  public void forget() {
    clearUntil = clock.time();
    ahead = null;
    within = null;
  }

  /** Runs a computation in which f takes its true branch everywhere. */
  public void released(Runnable computation) {
    pieces.released(computation);
  }

  /**
   * Moves the stop to a switch that a step of this size would pass, and returns the size to take.
   */
  public double lookAhead(double wanted) {
    Arithmetic<T> a = vectors.arithmetic();
    double size = Math.min(wanted, clock.distanceToStop());
    Guards<T> guards = pieces.inTime();
    if (ahead == null
        && guards.numbers().length > 0
        && clock.isBefore(clearUntil, clock.stop())
        && Math.abs(a.subtract(clearUntil, clock.time()).doubleValue()) < 2 * size) {
      clock.plan(HORIZON * Math.max(size, clock.resolution()));
      ahead =
          new ExitSearch<>(vectors, guards, clearUntil, clock.nextTime(), time -> position.vector())
              .endingAfter(clock.span / position.run.settings().maxSteps())
              .first();
      clearUntil = clock.nextTime();
      if (ahead != null) {
        clock.stopAt(ahead.time());
      }
    }
    size = Math.min(size, clock.distanceToStop());
    double smooth = pieces.smoothStep(clock.time().doubleValue(), size);
    return smooth < size ? smooth : wanted;
  }

  /** Whether each step must be shown to {@link #scan}. */
  public boolean readState() {
    return pieces.inState().numbers().length > 0;
  }

  /** Cuts a step at the first switch in the state. Returns false if that leaves nothing of it. */
  public boolean scan(AcceptedStep<T, V> step) {
    Guards<T> guards = pieces.inState();
    if (guards.numbers().length == 0
        || step.lowOrderInterpolant()
            .filter(
                sketch ->
                    new ExitSearch<>(vectors, guards, step.startTime, step.endTime(), sketch::at)
                        .staysAway())
            .isPresent()) {
      return true;
    }
    ExitSearch<T> search =
        new ExitSearch<>(vectors, guards, step.startTime, step.endTime(), step::vectorAt);
    // If both sides have been tried in vain, the state may run along the switch, within its own
    // errors.
    within =
        (repeats > 1
                ? search.tolerating(i -> position.run.tolerances().allowed(position.vector(), i))
                : search)
            .first();
    if (within == null) {
      return true;
    }
    step.cutAt(within.time());
    return clock.isBefore(step.startTime, within.time());
  }

  /**
   * After a scan: the size with which to take the step again, or 0 if it can stand. Beyond the
   * switch the held branch may have grown so large that the step's error was judged against nothing
   * real. And a rough interpolant must not hand its error on to the rest of the run.
   */
  public double retake(AcceptedStep<T, V> step) {
    double distance =
        within == null
            ? Double.NaN
            : Math.abs(vectors.arithmetic().subtract(step.endTime(), step.startTime).doubleValue());
    if (distance < clock.size() / 2 && distance > SAME_MOMENT * clock.resolution()) {
      Tolerances<T, V> tolerances = position.run.tolerances();
      V atSwitch = step.vectorAt(step.endTime());
      for (int i = 0; i < vectors.dimension(); i++) {
        if (tolerances.allowed(position.stepper.nextState(), i)
            > OVERGROWN
                * Math.max(
                    tolerances.allowed(atSwitch, i), tolerances.allowed(position.vector(), i))) {
          within = null;
          return 1.25 * distance;
        }
      }
    }
    boolean inside =
        distance > NEAR_AN_END * clock.size() && distance < (1 - NEAR_AN_END) * clock.size();
    aimed =
        !aimed
            && inside
            && distance > SAME_MOMENT * clock.resolution()
            && position.stepper.traits().roughInterpolant();
    within = aimed ? null : within;
    return aimed ? (1 + NEAR_AN_END / 2) * distance : 0;
  }

  /**
   * A component may reach zero with no speed left, as the level of a draining tank does. Stages
   * then overshoot and turn back, and it would hover for ever. So once it is far within the
   * tolerance it is put on zero. Returns whether that has happened, after a step.
   */
  public boolean settle() {
    int[] candidates = pieces.overstepped();
    Tolerances<T, V> tolerances = position.run.tolerances();
    boolean settled = false;
    for (int i : pieces.inState().components()) {
      peaks[i] = Math.max(peaks[i], Math.abs(vectors.approximate(position.vector(), i)));
    }
    for (int i : candidates) {
      double size = Math.abs(vectors.approximate(position.vector(), i));
      if (size > 0 && size < SETTLED * vectors.approximate(tolerances.relative, i) * peaks[i]) {
        position.jump(clock.time(), position.vector());
        vectors.set(position.vector(), i, vectors.exactly(0));
        settled = true;
      }
    }
    return settled;
  }

  /** Changes the branch if the run stands at a switch. */
  public void cross() {
    Exit<T> exit = within != null ? within : ahead;
    if (exit == null || clock.isBefore(clock.time(), exit.time())) {
      return;
    }
    if (exit.guard() != ExitSearch.NO_GUARD) {
      repeats =
          vectors.arithmetic().compare(clock.time(), lastCrossing) == 0
                  && pieces.describe(exit.guard()).equals(pieces.describe(lastGuard))
              ? repeats + 1
              : 0;
      lastGuard = exit.guard();
      if (!pass(lastGuard) || isChattering()) {
        throw new Halt(
            Reason.CHATTERING,
            "The switch " + pieces.describe(lastGuard) + " chatters",
            "It changes its branch back and forth, faster than steps can follow. Smooth it, as"
                + " tanh(x/w) does sign(x), or stop the run before.");
      }
    }
  }

  private boolean pass(int guard) {
    Jumps<T, V> jumps = Jumps.of(position.run);
    if (jumps == null) {
      return pieces.cross(guard, clock.time(), vectors.boxed(position.vector()));
    }
    V moved = vectors.copy(position.vector());
    boolean possible = jumps.cross(pieces, guard, moved);
    if (!Objects.deepEquals(moved, position.vector())) {
      position.jump(clock.time(), moved);
    }
    return possible;
  }

  /** Whether crossings get nowhere, or come ever faster at a rate that the budget cannot meet. */
  private boolean isChattering() {
    double gap = Math.abs(vectors.arithmetic().subtract(clock.time(), lastCrossing).doubleValue());
    atOneMoment = gap <= SAME_MOMENT * clock.resolution() ? atOneMoment + 1 : 0;
    lastCrossing = clock.time();
    // Many switches may change at one moment, and each may try both sides before it slides.
    if (atOneMoment
        > SAME_MOMENT
            + 4 * (pieces.inTime().numbers().length + pieces.inState().numbers().length)) {
      return true;
    }
    if (within == null || ++crossings % BATCH != 0) {
      return false;
    }
    double batch = remainingAtBatch - clock.remaining();
    boolean faster = batch < lastBatch;
    remainingAtBatch = clock.remaining();
    lastBatch = batch;
    return faster && batch / BATCH * position.run.settings().maxSteps() < clock.remaining();
  }

  /** The switch that was crossed last, if that was within the last few steps of this size. */
  public Optional<String> recent(double size) {
    double gap = Math.abs(vectors.arithmetic().subtract(clock.time(), lastCrossing).doubleValue());
    return gap < HORIZON * size && clock.isBefore(position.run.problem().start(), lastCrossing)
        ? Optional.of(pieces.describe(lastGuard))
        : Optional.empty();
  }
}
