package org.onork.benchmark;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Times whole jobs that are too long for JMH. They are warm, and take turns in one JVM. */
final class Turns {
  private static final long WARM_UP_NANOS = 3_000_000_000L;
  private static final long TURN_NANOS = 100_000_000;
  private static final int ROUNDS = 11;

  private Turns() {}

  /** The lower quartile of the times of each job, in seconds. */
  static double[] seconds(Runnable... jobs) {
    Arrays.stream(jobs).forEach(job -> each(job, WARM_UP_NANOS));
    double[][] times = new double[jobs.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int k = 0; k < jobs.length; k++) {
        times[k][round] = each(jobs[k], TURN_NANOS);
      }
    }
    return Arrays.stream(times)
        .mapToDouble(own -> Timings.lowerQuartile(Arrays.stream(own)))
        .toArray();
  }

  private static double each(Runnable job, long nanos) {
    long start = System.nanoTime();
    int count = 0;
    do {
      job.run();
      count++;
    } while (System.nanoTime() - start < nanos);
    return (System.nanoTime() - start) / 1e9 / count;
  }

  /** The tolerance at which a line through the runs near an error reaches it. */
  static double toleranceFor(double error, DoubleUnaryOperator errorAt) {
    SimpleRegression line = new SimpleRegression();
    double least = Math.max(error / 100, 1e-13);
    for (double tolerance = 1e-3; tolerance > 1e-15; tolerance /= 1.3) {
      double reached = errorAt.applyAsDouble(tolerance);
      if (reached > least && reached < 1e4 * least) {
        line.addData(Math.log(tolerance), Math.log(reached));
      } else if (reached < least / 10) {
        break;
      }
    }
    return Math.exp((Math.log(error) - line.getIntercept()) / line.getSlope());
  }
}
