package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException.Reason;
import org.onork.solver.system.Guards;
import org.onork.solver.system.Halt;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;
import org.onork.support.Interval;

/**
 * Finds, by interval arithmetic, where a typed event's function leaves its side and comes back
 * within a step. Samples can miss that, as they do for mod(t, 12) &lt; 0.5.
 */
final class Excursions<T extends Number, V> {
  private static final int MOST_CROSSINGS = 50_000;

  /** An event that ends the step has done so by then, whichever direction it asks for. */
  private static final int UNTIL_FIRED = 4;

  private static final Interval ANY_RATE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final SymbolicEquations.Bounds bounds;
  private final BiFunction<T, V, @Nullable T> function;
  private final String name;

  Excursions(
      Vectors<T, V> vectors,
      SymbolicEquations.Bounds bounds,
      BiFunction<T, V, @Nullable T> function,
      String name) {
    this.vectors = vectors;
    this.bounds = bounds;
    this.function = function;
    this.name = name;
    a = vectors.arithmetic();
  }

  /** Whether the function keeps its side, also on any path near this rough one. */
  boolean staysOn(int side, T start, T end, Function<T, V> sketch) {
    return new ExitSearch<>(vectors, new Side(side), start, end, sketch).staysAway();
  }

  /** One time between each two crossings. */
  List<T> middles(int firstSide, T start, T end, Function<T, V> path, boolean terminal) {
    List<T> middles = new ArrayList<>();
    int side = firstSide < 0 ? -1 : 1;
    T from = start;
    T crossed = null;
    for (int stalls = 0, searches = 0;
        stalls < 2 && a.compare(from, end) != 0 && !(terminal && middles.size() == UNTIL_FIRED);
        searches++) {
      if (searches > MOST_CROSSINGS) {
        throw new Halt(
            Reason.BUDGET_SPENT,
            "The function of " + name + " changes too often in the step that starts",
            "Bound the steps with withMaxStep, if all its zeros are wanted.");
      }
      ExitSearch.Exit<T> exit = new ExitSearch<>(vectors, new Side(side), from, end, path).first();
      if (exit == null) {
        break;
      }
      stalls = a.compare(exit.time(), from) == 0 ? stalls + 1 : 0;
      from = exit.time();
      if (crossed != null && stalls == 0) {
        middles.add(a.add(crossed, a.divide(a.subtract(from, crossed), a.of(2))));
      }
      crossed = from;
      side = -side;
    }
    return middles;
  }

  /**
   * The function as a guard that is positive on one side. It may jump, so nothing is known of its
   * rate.
   */
  private final class Side implements Guards<T> {
    private final int sign;

    Side(int sign) {
      this.sign = sign;
    }

    @Override
    public int[] numbers() {
      return new int[] {0};
    }

    @Override
    public int[] components() {
      return bounds.components();
    }

    @Override
    public List<@Nullable T> values(T time, T[] state) {
      V point = vectors.zeros();
      for (int i : components()) {
        vectors.set(point, i, state[i]);
      }
      T value = function.apply(time, point);
      return Collections.singletonList(value == null || sign > 0 ? value : a.negate(value));
    }

    @Override
    public Interval[] ranges(Interval time, Interval[] state) {
      Interval range = bounds.over(time, state);
      return new Interval[] {sign > 0 ? range : range.negate()};
    }

    @Override
    public Interval[] rates(Interval time, Interval[] state, Interval[] slope) {
      return new Interval[] {ANY_RATE};
    }

    @Override
    public double slack(int index) {
      return 0;
    }
  }
}
