package org.onork.number.decimal;

import java.lang.StackWalker.StackFrame;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;

/**
 * Finds results that a plain Apfloat has cut short. In {@code new Apfloat("0.51").multiply(y)} the
 * constant does the work and keeps two digits, and no {@link Decimal} can prevent that. It can only
 * be noticed when the product comes back, and must then be told from a harmless short literal.
 */
public final class ShortNumbers {
  private static final ThreadLocal<@Nullable ShortNumbers> WATCHING = new ThreadLocal<>();
  private static final Set<String> OPERATIONS = Set.of("add", "subtract", "multiply", "divide");

  private final int digits;

  /**
   * Whether it may walk the stack, which is slow, to tell the callback's operations from Apfloat's.
   */
  private final boolean closely;

  private long fewestComputed = Long.MAX_VALUE;
  private long fewest = Long.MAX_VALUE;

  /** For each plain operation in the callback, by its place, the digits it took from a Decimal. */
  private @Nullable Map<String, Long> taken;

  private ShortNumbers(int digits, boolean closely) {
    this.closely = closely;
    this.digits = digits;
  }

  /** Runs a callback that should work to so many digits, and returns what was seen in it. */
  public static ShortNumbers in(int digits, boolean closely, Runnable callback) {
    ShortNumbers outer = WATCHING.get();
    ShortNumbers watch = new ShortNumbers(digits, closely);
    WATCHING.set(watch);
    try {
      callback.run();
    } finally {
      WATCHING.set(outer);
    }
    return watch;
  }

  /** The fewest digits of any plain Apfloat, whether it was a literal or not. */
  public long fewest() {
    return fewest;
  }

  /** The fewest digits of any that is known to be a result. */
  public long fewestComputed() {
    return fewestComputed;
  }

  /** Takes note of a number that comes from a callback, as a result or as an operand. */
  public static void notice(Apfloat x) {
    ShortNumbers watch = WATCHING.get();
    if (watch == null) {
      return;
    }
    // Zero claims to be exact, even as the difference of two numbers that were cut.
    long kept = x.signum() == 0 && watch.hasCutAnOperand() ? 0 : x.precision();
    if (kept >= Math.min(watch.digits, watch.fewestComputed)) {
      return;
    }
    if (!watch.closely) {
      watch.fewest = Math.min(watch.fewest, kept);
      return;
    }
    boolean computed = hasHiddenDigits(x) || watch.hasCutAnOperand();
    if ((computed || kept < watch.fewest) && !insideApfloat()) {
      watch.fewest = Math.min(watch.fewest, kept);
      watch.fewestComputed = computed ? kept : watch.fewestComputed;
    }
  }

  /** Takes note that Apfloat reads so many digits of a Decimal; none if it only asks its size. */
  static void read(long count) {
    ShortNumbers watch = WATCHING.get();
    if (watch != null && watch.closely) {
      StackWalker.getInstance()
          .walk(ShortNumbers::placeOfOperation)
          .ifPresent(place -> watch.take(place, count));
    }
  }

  private void take(String place, long count) {
    if (taken == null) {
      taken = new HashMap<>();
    }
    taken.merge(place, count, Math::max);
  }

  /** A literal ends where its precision does; most results go on beyond. */
  private static boolean hasHiddenDigits(Apfloat x) {
    return x.precision(Apfloat.INFINITE).size() > x.precision();
  }

  /** The other results, such as 0.5 · 1.05 = 0.5, look like literals. */
  public boolean hasCutAnOperand() {
    return taken != null && taken.values().stream().anyMatch(count -> count < digits / 2);
  }

  /** Where the callback entered Apfloat, if that was for one of the four operations. */
  private static Optional<String> placeOfOperation(Stream<StackFrame> stack) {
    String entry = "";
    for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackFrame frame = frames.next();
      if (isOfApfloat(frame)) {
        entry = frame.getClassName().equals(Apfloat.class.getName()) ? frame.getMethodName() : "";
      } else if (!frame.getClassName().startsWith(Decimal.class.getPackageName())) {
        return OPERATIONS.contains(entry)
            ? Optional.of(frame.getMethodName() + " at " + frame.getByteCodeIndex())
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Apfloat's own iterations start from short guesses on purpose. */
  private static boolean insideApfloat() {
    return StackWalker.getInstance()
        .walk(frames -> frames.limit(6).anyMatch(ShortNumbers::isOfApfloat));
  }

  private static boolean isOfApfloat(StackFrame frame) {
    return frame.getClassName().startsWith("org.apfloat.");
  }
}
