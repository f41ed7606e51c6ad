package org.onork.study.measure;

import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.onork.report.Figures;
import org.onork.report.Series;

/** Says how an error grows with the time since the start. */
final class Growth {
  /** The fit leaves out this first part of the run, in which an error is still settling. */
  private static final double SETTLING = 0.1;

  /** A power below this is what the running maximum of a bounded error shows. */
  private static final double BOUNDED = 0.25;

  /**
   * Growth counts as exponential only above this power, since a short run cannot tell the two
   * apart.
   */
  private static final double STEEP = 3;

  /** An error this large has reached the size of the solution, and cannot grow further. */
  private static final double SATURATED = 0.1;

  private static final int SAMPLES = 64;

  private Growth() {}

  /** Fits the running maximum, since an error that oscillates passes through zero. */
  static String of(List<Series.Point> errors, String time) {
    List<Series.Point> below =
        errors.stream()
            .filter(point -> !Double.isNaN(point.y()))
            .takeWhile(point -> point.y() < SATURATED)
            .toList();
    SimpleRegression power = new SimpleRegression();
    SimpleRegression exponential = new SimpleRegression();
    for (int k = 0; below.size() >= 4 && k <= SAMPLES; k++) {
      double until =
          below.get(below.size() - 1).x() * StrictMath.pow(SETTLING, (double) k / SAMPLES);
      double most =
          below.stream()
              .filter(point -> point.x() <= until)
              .mapToDouble(Series.Point::y)
              .max()
              .orElse(0);
      if (most > 0) {
        power.addData(StrictMath.log(until), StrictMath.log(most));
        exponential.addData(until, StrictMath.log(most));
      }
    }
    if (power.getN() < SAMPLES / 2) {
      return "-";
    }
    if (power.getSlope() < BOUNDED) {
      return "stays bounded";
    }
    return power.getSlope() > STEEP && exponential.getRSquare() > power.getRSquare()
        ? "like exp(" + Figures.rough(exponential.getSlope()) + " " + time + ")"
        : "like " + time + "^" + Figures.fixed(power.getSlope(), 1);
  }
}
