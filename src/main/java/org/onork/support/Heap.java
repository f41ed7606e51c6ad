package org.onork.support;

import java.util.Optional;

/** Tells beforehand whether large arrays will fit, since an OutOfMemoryError names no cause. */
public final class Heap {
  private static final double MEGABYTE = 1 << 20;

  /** The collector needs the rest. */
  private static final double USABLE = 0.85;

  private Heap() {}

  /** If so many bytes do not fit, words such as "about 300 MB, and Java has 200 MB to spare". */
  public static Optional<String> shortage(double bytes) {
    if (bytes < MEGABYTE) {
      return Optional.empty();
    }
    if (bytes > spare()) {
      // What seems to be in use may be garbage.
      System.gc();
    }
    double spare = spare();
    return bytes > spare
        ? Optional.of(
            "about "
                + Math.round(bytes / MEGABYTE)
                + " MB, and Java has "
                + Math.round(spare / MEGABYTE)
                + " MB to spare")
        : Optional.empty();
  }

  private static double spare() {
    Runtime runtime = Runtime.getRuntime();
    return USABLE * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }
}
