package org.onork.study.measure;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/** What computing in an arithmetic costs, roughly. */
public final class Cost {
  private Cost() {}

  /** Whether the processor's own operations serve, which is far cheaper than long numbers are. */
  public static boolean isInHardware(Arithmetic<?> arithmetic) {
    return arithmetic.equals(Arithmetics.DOUBLE) || arithmetic.equals(Arithmetics.DOUBLE_DOUBLE);
  }

  /** The processor time of this thread, which other programs do not lengthen. */
  public static long nanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
        ? threads.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** Returns the rough time of one operation, as it was measured on a processor of about 3 GHz. */
  static double secondsPerOperation(Arithmetic<?> arithmetic) {
    if (isInHardware(arithmetic)) {
      return arithmetic.equals(Arithmetics.DOUBLE) ? 0.3e-9 : 1.5e-9;
    }
    double length = arithmetic.decimalDigits() / 100.0;
    return arithmetic.radix() == 10 ? 50e-9 * (1 + 3 * length * length) : 150e-9;
  }
}
