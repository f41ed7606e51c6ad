package org.onork.solver;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apfloat.ApfloatInterruptedException;
import org.apfloat.InfiniteExpansionException;
import org.apfloat.LossOfPrecisionException;
import org.apfloat.OverflowException;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.number.decimal.Decimal;
import org.onork.number.decimal.ShortNumbers;

/**
 * Shields callbacks on Apfloat from the traps that fixed-precision arguments do not close: results
 * that are exact and so cannot be divided, and short constants that do the arithmetic themselves.
 */
final class ApfloatGuard<T extends Number> {
  /** Digits that ordinary cancellation may cost without raising suspicion. */
  private static final int SLACK = 5;

  private static final String CURE = " Make constants with the arithmetic's parse(\"0.51\").";

  private final Arithmetic<T> arithmetic;

  /** Whether a short result has turned out to come from cancellation, which ends the watch. */
  private boolean cleared;

  private boolean probed;
  private long fewestDigits = Long.MAX_VALUE;

  ApfloatGuard(Arithmetic<T> arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** The callback must give the same result if it is called again with the same arguments. */
  void call(T time, T[] point, BiConsumer<T, T[]> callback) {
    if (cleared) {
      attempt(time, point, callback);
      return;
    }
    ShortNumbers seen = watch(time, point, callback);
    cleared = isShort(seen.fewestComputed());
    if (cleared || (!probed && isShort(seen.fewest()))) {
      probed = true;
      judge(elsewhere(time, point, callback).orElse(seen));
      attempt(time, point, callback);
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
                + " digits. That is harmless as an operand of the solver's own numbers, but cuts"
                + " any other result."
                + CURE)
        : Optional.empty();
  }

  private ShortNumbers watch(T time, T[] point, BiConsumer<T, T[]> callback) {
    return ShortNumbers.in(arithmetic.digits(), () -> attempt(time, point, callback));
  }

  private boolean isShort(long digits) {
    return digits < Math.max(arithmetic.digits() - SLACK, arithmetic.digits() / 2);
  }

  /**
   * Cancellation is cured by moving away and by longer arguments; a short constant is not. Results
   * below one also keep the hidden digits that tell them from literals.
   */
  private Optional<ShortNumbers> elsewhere(T time, T[] point, BiConsumer<T, T[]> callback) {
    T[] moved = point.clone();
    Arrays.setAll(
        moved,
        i ->
            longer(
                arithmetic.add(
                    arithmetic.divide(point[i], arithmetic.of(13)),
                    arithmetic.of(Exact.of(1, 101 + i)))));
    try {
      return Optional.of(watch(longer(time), moved, callback));
    } catch (Halt interrupted) {
      throw interrupted;
    } catch (RuntimeException outsideTheDomain) {
      return Optional.empty();
    }
  }

  private void judge(ShortNumbers seen) {
    fewestDigits = Math.min(fewestDigits, seen.fewest());
    if (isShort(seen.fewestComputed())) {
      throw new IllegalArgumentException(
          "A callback computed a result with only "
              + seen.fewestComputed()
              + " of "
              + arithmetic.digits()
              + " digits. A constant such as new Apfloat(\"0.51\") has just the digits that are"
              + " written, and cuts results to them."
              + CURE);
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

  @SuppressWarnings("unchecked") // Only arithmetics on Apfloat are guarded.
  private T longer(T x) {
    return (T) Decimal.of(arithmetic.toBigDecimal(x), 2 * arithmetic.digits() + 20);
  }
}
