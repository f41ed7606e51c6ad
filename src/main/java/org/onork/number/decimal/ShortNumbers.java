package org.onork.number.decimal;

import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;

/**
 * Finds results that a plain Apfloat has cut short. In {@code new Apfloat("0.51").multiply(y)} the
 * constant does the work and keeps two digits, and no {@link Decimal} can prevent that. It can only
 * be noticed when the product comes back.
 */
public final class ShortNumbers {
  private static final ThreadLocal<long @Nullable []> FEWEST = new ThreadLocal<>();

  private ShortNumbers() {}

  /** Runs a callback, and returns the fewest digits that any computed plain Apfloat in it had. */
  public static long fewestDigitsIn(Runnable callback) {
    long[] outer = FEWEST.get();
    long[] fewest = {Long.MAX_VALUE};
    FEWEST.set(fewest);
    try {
      callback.run();
    } finally {
      FEWEST.set(outer);
    }
    return fewest[0];
  }

  /** Takes note of a number that comes from a callback, as a result or as an operand. */
  public static void notice(Apfloat x) {
    long[] fewest = FEWEST.get();
    if (fewest != null && x.precision() < fewest[0] && isComputed(x) && !insideApfloat()) {
      fewest[0] = x.precision();
    }
  }

  /** A literal ends where its precision does; a result has hidden digits beyond. */
  private static boolean isComputed(Apfloat x) {
    return x.precision(Apfloat.INFINITE).size() > x.precision();
  }

  /** Apfloat's own iterations start from short guesses on purpose. */
  private static boolean insideApfloat() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.limit(6).anyMatch(frame -> frame.getClassName().startsWith("org.apfloat.")));
  }
}
