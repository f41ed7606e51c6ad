package org.onork.solver;

import java.math.BigDecimal;
import java.util.Arrays;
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

  private final Arithmetic<T> arithmetic;
  private boolean cleared;

  ApfloatGuard(Arithmetic<T> arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** The callback must give the same result if it is called again with the same arguments. */
  void call(T time, T[] point, BiConsumer<T, T[]> callback) {
    if (cleared) {
      attempt(time, point, callback);
    } else if (isShort(fewestDigits(time, point, callback))) {
      refuseIfAlwaysShort(time, point, callback);
      cleared = true;
      attempt(time, point, callback);
    }
  }

  private long fewestDigits(T time, T[] point, BiConsumer<T, T[]> callback) {
    return ShortNumbers.fewestDigitsIn(arithmetic.digits(), () -> attempt(time, point, callback));
  }

  private boolean isShort(long digits) {
    return digits < Math.max(arithmetic.digits() - SLACK, arithmetic.digits() / 2);
  }

  /** Cancellation is cured by moving away and by longer arguments; a short constant is not. */
  private void refuseIfAlwaysShort(T time, T[] point, BiConsumer<T, T[]> callback) {
    T[] moved = point.clone();
    Arrays.setAll(
        moved,
        i ->
            longer(
                arithmetic.add(
                    arithmetic.multiply(point[i], arithmetic.of(Exact.of(96 + i, 97 + i))),
                    arithmetic.of(Exact.of(1, 101 + i)))));
    long digits;
    try {
      digits = fewestDigits(longer(time), moved, callback);
    } catch (ArithmeticException outsideTheDomain) {
      digits = fewestDigits(time, point, callback);
    }
    if (isShort(digits)) {
      throw new IllegalArgumentException(
          "A callback computed a result with only "
              + digits
              + " of "
              + arithmetic.digits()
              + " digits. A constant such as new Apfloat(\"0.51\") has just the digits that are"
              + " written, and cuts every result to them when it stands first. Make it with the"
              + " arithmetic's parse(\"0.51\"), or put it second: y.multiply(constant).");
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
