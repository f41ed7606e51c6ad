package org.onork.solver.event;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;

/**
 * Carries sensitivities across a switch or a reset whose time depends on the parameters. They move
 * along the old slope to the delayed moment, and back along the new one.
 */
final class Jumps<T extends Number, V> {
  private final RunContext<T, V> run;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final int count;

  private Jumps(RunContext<T, V> run, int count) {
    this.run = run;
    this.count = count;
    vectors = run.vectors();
    a = run.arithmetic();
  }

  /** Null for a run without sensitivities. */
  static <T extends Number, V> @Nullable Jumps<T, V> of(RunContext<T, V> run) {
    int count = run.system().symbolic().map(SymbolicEquations::sensitivities).orElse(0);
    return count == 0 ? null : new Jumps<>(run, count);
  }

  /**
   * Passes a guard as {@link Pieces#cross} does, and adds the jump to the sensitivities in the
   * state.
   */
  boolean cross(Pieces<T, V> pieces, int guard, V state) {
    T time = run.clock().time();
    T[] values = vectors.boxed(vectors.copy(state));
    T[] before = slope(state);
    List<@Nullable T> delays = pieces.delays(guard, time, values, before);
    boolean possible = pieces.cross(guard, time, values);
    T[] after = slope(state);
    if (IntStream.range(0, after.length).anyMatch(i -> a.compare(before[i], after[i]) != 0)) {
      Arrays.setAll(before, i -> a.subtract(before[i], after[i]));
      move(state, before, delays, 1);
    }
    return possible;
  }

  /**
   * Switches at the moment of a reset have delays of their own, and choosing the branches anew
   * would lose these.
   */
  private void crossAllReached(V state) {
    Pieces<T, V> pieces = run.pieces();
    if (pieces == null) {
      return;
    }
    Supplier<List<Integer>> reached =
        () -> pieces.reached(run.clock().time(), vectors.boxed(state));
    for (int guard : reached.get()) {
      // One crossing may have moved the switches that depend on it.
      if (reached.get().contains(guard)) {
        cross(pieces, guard, state);
      }
    }
  }

  /** The value of f on the branches that are held now. */
  private T[] slope(V state) {
    V slope = vectors.zeros();
    if (!run.system().evaluateIfFinite(run.clock().time(), state, slope)) {
      throw undefined();
    }
    return vectors.boxed(slope);
  }

  /** Adds to each sensitivity a rate times its delay, or with a sign of −1 takes that off. */
  private void move(V state, T[] rate, List<@Nullable T> delays, int sign) {
    int dimension = vectors.dimension() / (count + 1);
    for (int k = 0; k < delays.size(); k++) {
      T delay = delays.get(k);
      if (delay == null) {
        throw undefined();
      }
      for (int i = 0; i < dimension && a.signum(delay) != 0; i++) {
        int place = (k + 1) * dimension + i;
        vectors.set(
            state,
            place,
            a.add(
                vectors.get(state, place),
                a.multiply(rate[i], sign > 0 ? delay : a.negate(delay))));
      }
    }
  }

  /**
   * Runs a typed reset, which differentiates itself at a fixed time, and adds what its delay
   * causes.
   */
  void reset(SymbolicEquations.Trigger<T> trigger, V state, Runnable change) {
    T time = run.clock().time();
    enter(state, time.equals(run.problem().start()));
    crossAllReached(state);
    T[] before = slope(state);
    List<@Nullable T> delays = trigger.delays(time, vectors.boxed(state), before);
    T[] drift = trigger.drift(time, vectors.boxed(state));
    move(state, before, delays, 1);
    change.run();
    move(state, drift, delays, 1);
    enter(state, true);
    move(state, slope(state), delays, -1);
  }

  private void enter(V state, boolean needed) {
    Pieces<T, V> pieces = run.pieces();
    if (pieces != null && needed) {
      pieces.enter(run.clock().time(), vectors.boxed(state));
    }
  }

  private static Halt undefined() {
    return new Halt(
        IntegrationException.Reason.NOT_FINITE,
        "The sensitivities do not exist",
        "The solution only touches a switch or the condition of an event here, or f is not"
            + " finite.");
  }
}
