package org.onork.study.digits;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.State;
import org.onork.solver.system.OdeSystem;

/**
 * Tells whether two runs in double-double can confirm each other. Their steps differ, and so do the
 * errors of those. But both start from the same rounded numbers, and lose the same digits wherever
 * terms cancel. So they count only if no such loss shows, in f or in the results.
 */
final class SharedRounding {
  /** The digits that a run in double-double keeps where nothing cancels. */
  static final int KEPT = 30;

  /** The arithmetic in which f is evaluated for comparison. */
  private static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(4 * KEPT);

  /** The right-hand side is compared at one in so many of a run's probes. */
  private static final int STRIDE = 16;

  private SharedRounding() {}

  /** Returns whether the shared errors lie beyond so many digits of all that a run reports. */
  static boolean isBelow(
      int digits, Trial trial, Function<Arithmetic<?>, InitialValueProblem<?, ?>> source) {
    InitialValueProblem<?, ?> wide = source.apply(WIDE);
    InitialValueProblem<?, ?> used = source.apply(trial.arithmetic());
    try {
      return trial.reported().stream()
              .filter(state -> state.time() != used.start().doubleValue())
              .allMatch(state -> isLarge(digits, state, trial))
          && agree(digits, slope(wide, null), slope(used, null))
          && IntStream.iterate(STRIDE / 2, k -> k < trial.probes().size(), k -> k + STRIDE)
              .mapToObj(trial.probes()::get)
              .allMatch(probe -> agree(digits, slope(wide, probe), slope(used, probe)));
    } catch (ArithmeticException undefined) {
      return false;
    }
  }

  /** A value far below its component's largest has lost as many digits. */
  private static boolean isLarge(int digits, State state, Trial trial) {
    return IntStream.range(0, state.dimension())
        .allMatch(
            i ->
                Math.abs(state.value(i))
                    > Math.pow(10, digits - KEPT)
                        * trial.probes().stream()
                            .mapToDouble(probe -> Math.abs(probe.value(i)))
                            .reduce(trial.peaks().get(i).doubleValue(), Math::max));
  }

  /** Returns f at a state, or at the start if that is null. */
  static <T extends Number, V> List<BigDecimal> slope(
      InitialValueProblem<T, V> problem, @Nullable State at) {
    Arithmetic<T> a = problem.arithmetic();
    OdeSystem<T, V> system = OdeSystem.of(problem);
    V state = problem.initialState();
    if (at != null) {
      T[] values = at.values(a);
      IntStream.range(0, values.length).forEach(i -> system.vectors.set(state, i, values[i]));
    }
    V slope = system.vectors.zeros();
    if (!system.evaluateIfFinite(at == null ? problem.start() : at.time(a), state, slope)) {
      throw new ArithmeticException("f is not finite");
    }
    return Arrays.stream(system.vectors.boxed(slope)).map(a::toBigDecimal).toList();
  }

  private static boolean agree(int digits, List<BigDecimal> exact, List<BigDecimal> rounded) {
    return IntStream.range(0, exact.size())
        .allMatch(
            i ->
                exact
                        .get(i)
                        .subtract(rounded.get(i))
                        .abs()
                        .movePointRight(digits)
                        .compareTo(exact.get(i).abs())
                    <= 0);
  }
}
