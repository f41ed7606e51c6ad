package org.onork.solver.system;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apfloat.ApfloatInterruptedException;
import org.apfloat.InfiniteExpansionException;
import org.apfloat.LossOfPrecisionException;
import org.apfloat.OverflowException;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.number.decimal.ShortNumbers;
import org.onork.support.BadInput;

/**
 * Shields one callback on Apfloat from the traps that fixed-precision arguments do not close:
 * results that are exact and so cannot be divided, and short constants that do the arithmetic
 * themselves.
 *
 * <p>A short result may also come from honest cancellation. But that ends as soon as the state
 * moves, and a short constant does not. So the guard inspects a few calls in a row, at the start
 * and whenever a new short number turns up, and judges by what they all have in common.
 */
final class ApfloatGuard<T extends Number> {
  /** Digits that ordinary cancellation may cost without raising suspicion. */
  private static final int SLACK = 5;

  /** The calls in an inspection, each of which must lie well away from the one before. */
  private static final int CALLS_IN_AN_INSPECTION = 4;

  /** An inspection ends after this many calls anyway, as at an equilibrium. */
  private static final int LONGEST_INSPECTION = 32;

  private static final String CURE = " Make constants with the arithmetic's parse(\"0.51\").";

  private final Arithmetic<T> arithmetic;
  private final int callsInAnInspection;

  /** The lengths of the short numbers that have started an inspection. */
  private final Set<Long> lengthsSeen = new HashSet<>();

  private int callsLeft = LONGEST_INSPECTION;
  private final List<ShortNumbers> inspection = new ArrayList<>();
  private T @Nullable [] lastPoint;
  private @Nullable T lastTime;
  private long fewestDigits = Long.MAX_VALUE;

  /** A callback that is seldom called, such as a reset, is judged by each call alone. */
  ApfloatGuard(Arithmetic<T> arithmetic, boolean seldom) {
    this.arithmetic = arithmetic;
    callsInAnInspection = seldom ? 1 : CALLS_IN_AN_INSPECTION;
  }

  void call(T time, T[] point, BiConsumer<T, T[]> callback) {
    boolean closely = callsLeft > 0;
    ShortNumbers seen =
        ShortNumbers.in(arithmetic.digits(), closely, () -> attempt(time, point, callback));
    boolean news = isShort(seen.fewest()) && lengthsSeen.add(seen.fewest());
    if (!closely) {
      callsLeft = news ? LONGEST_INSPECTION : 0;
      return;
    }
    if (inspection.isEmpty() || hasMoved(time, point)) {
      inspection.add(seen);
      lastTime = time;
      lastPoint = point.clone();
    }
    boolean complete = inspection.size() == callsInAnInspection;
    if (complete) {
      judge();
    }
    if (complete || --callsLeft == 0) {
      inspection.clear();
      callsLeft = callsInAnInspection == 1 ? LONGEST_INSPECTION : 0;
    }
  }

  /**
   * A literal cannot always be told from a result that was cut, and then must not pass in silence.
   */
  Optional<String> warning() {
    return isShort(fewestDigits)
        ? Optional.of(
            "A callback used an Apfloat with only "
                + fewestDigits
                + " of "
                + arithmetic.digits()
                + " digits. That is harmless in an operation with one of the solver's own numbers,"
                + " but any other result is cut to as few digits."
                + CURE)
        : Optional.empty();
  }

  private boolean isShort(long digits) {
    return digits < Math.max(arithmetic.digits() - SLACK, arithmetic.digits() / 2);
  }

  /** Whether the state has moved too far for cancellation to last, or only the time has moved. */
  private boolean hasMoved(T time, T[] point) {
    T[] before = Objects.requireNonNull(lastPoint);
    return IntStream.range(0, point.length).anyMatch(i -> differ(point[i], before[i]))
        || (differ(time, Objects.requireNonNull(lastTime))
            && IntStream.range(0, point.length)
                .allMatch(i -> arithmetic.compare(point[i], before[i]) == 0));
  }

  private boolean differ(T x, T y) {
    return Math.abs(arithmetic.subtract(x, y).doubleValue())
        > Math.abs(x.doubleValue()) * Math.pow(10, -0.4 * arithmetic.digits());
  }

  /**
   * Cancellation costs more digits or fewer from call to call. A constant always leaves its own.
   */
  private void judge() {
    // One call of the four may be an exception, as where y is 1 and Apfloat skips a product.
    int most = inspection.size() - 1 - inspection.size() / CALLS_IN_AN_INSPECTION;
    long digits = inspection.stream().mapToLong(ShortNumbers::fewest).sorted().toArray()[most];
    long computed =
        inspection.stream().mapToLong(ShortNumbers::fewestComputed).sorted().toArray()[most];
    if (computed < arithmetic.digits() / 2
        && inspection.stream().filter(ShortNumbers::hasCutAnOperand).count() > most) {
      throw new BadInput(
          "A callback computed a result with only "
              + computed
              + " of "
              + arithmetic.digits()
              + " digits. A constant such as new Apfloat(\"0.51\") has just the digits that are"
              + " written, and cuts results to them."
              + CURE);
    }
    if (digits < arithmetic.digits() / 2
        || inspection.stream()
            .allMatch(seen -> seen.fewest() == digits && !isShort(seen.fewestComputed()))) {
      fewestDigits = Math.min(fewestDigits, digits);
    }
  }

  private void attempt(T time, T[] point, BiConsumer<T, T[]> callback) {
    try {
      try {
        callback.accept(time, point);
      } catch (InfiniteExpansionException exactOperands) {
        // Apfloat's cos(0) is an exact 1, which it will not divide by 3. Next to zero, it will.
        T[] nudged = point.clone();
        Arrays.setAll(nudged, i -> nonZero(point[i]));
        callback.accept(nonZero(time), nudged);
      }
    } catch (LossOfPrecisionException | OverflowException e) {
      throw (ArithmeticException) new ArithmeticException(e.getMessage()).initCause(e);
    } catch (ApfloatInterruptedException e) {
      Thread.currentThread().interrupt();
      throw Halt.interrupted();
    }
  }

  private T nonZero(T x) {
    return arithmetic.signum(x) == 0
        ? arithmetic.of(BigDecimal.valueOf(1, 2 * arithmetic.digits() + 300))
        : x;
  }
}
