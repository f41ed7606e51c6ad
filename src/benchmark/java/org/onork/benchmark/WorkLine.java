package org.onork.benchmark;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Reads the time for an error from a line through several runs, so that no lucky one counts. */
final class WorkLine {
  private final SimpleRegression errors = new SimpleRegression();
  private final SimpleRegression times = new SimpleRegression();

  void add(double tolerance, double error, double seconds) {
    errors.addData(Math.log(tolerance), Math.log(error));
    times.addData(Math.log(tolerance), Math.log(seconds));
  }

  /**
   * The error is taken to be in proportion to the tolerance, which few runs could not tell better.
   */
  double secondsFor(double error, double middleTolerance) {
    double middle = Math.log(middleTolerance);
    return Math.exp(times.predict(middle + Math.log(error) - errors.predict(middle)));
  }

  /**
   * Returns the processor time of this thread for one run of a job, which is repeated for a while.
   */
  static double seconds(Runnable job, double duration) {
    var clock = java.lang.management.ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    int count = 0;
    do {
      // Reading the clock takes a system call, so it is read less and less often.
      for (int more = 1 + count / 4; more > 0; more--) {
        job.run();
        count++;
      }
    } while (clock.getCurrentThreadCpuTime() - start < duration * 1e9);
    return (clock.getCurrentThreadCpuTime() - start) / 1e9 / count;
  }
}
