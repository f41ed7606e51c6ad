package org.onork.solver.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

/** Compares the user's derivative with central differences of f, at one point. */
public final class DerivativeProbe<T extends Number, V> {
  /** Each column costs about twenty evaluations, so of a huge system only so many are tried. */
  private static final int MOST_COLUMNS = 1000;

  private static final int MOST_REPORTED = 20;

  /** The column that stands for the time. */
  private static final int TIME = -1;

  /** Offsets run from a hundredth of the scale down to the rounding, in about five strides. */
  private static final double STRIDE = 300;

  /** An entry is wrong only if it is off by this many times the uncertainty of its difference. */
  private static final double MARGIN = 20;

  private final OdeSystem<T, V> system;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final double roundoff;
  private final T time;
  private final V point;
  private final double timeScale;

  /** No call of f lies further from the time than a hundredth of the time scale. */
  public DerivativeProbe(OdeSystem<T, V> system, T time, V point, double timeScale) {
    this.system = system;
    this.time = time;
    this.point = point;
    this.timeScale = timeScale;
    vectors = system.vectors;
    a = vectors.arithmetic();
    roundoff = Math.max(a.unitRoundoff().doubleValue(), 0x1p-53);
  }

  /**
   * Adds a sentence for each wrong entry, by its name, and returns whether f and Df are defined.
   */
  public boolean compare(Map<String, String> found) {
    V inTime = vectors.zeros();
    if (!system.evaluateIfFinite(time, point, inTime) || !derivative(vectors.zeros(), inTime)) {
      return false;
    }
    compareColumn(TIME, inTime, found);
    int stride = (vectors.dimension() + MOST_COLUMNS - 1) / MOST_COLUMNS;
    for (int column = 0; column < vectors.dimension(); column += stride) {
      // A long direction keeps the column from drowning in the time derivative.
      V direction = vectors.zeros();
      vectors.set(direction, column, vectors.exactly(0x1p60));
      V given = vectors.zeros();
      if (derivative(direction, given)) {
        vectors.subtract(given, inTime, given);
        vectors.addMultiple(null, vectors.exactly(0x1p-60), given, given);
        compareColumn(column, given, found);
      }
    }
    return true;
  }

  private double scale(int column) {
    double size = column == TIME ? timeScale : Math.abs(vectors.approximate(point, column));
    return size > 0 ? size : 1;
  }

  private boolean derivative(V direction, V result) {
    return system.yieldsFinite(result, () -> system.differentiate(time, point, direction, result));
  }

  /** Takes, for each row, the offset at which halving it changes the quotient least. */
  private void compareColumn(int column, V given, Map<String, String> found) {
    double[] best = new double[vectors.dimension()];
    double[] uncertainty = new double[vectors.dimension()];
    Arrays.fill(uncertainty, Double.POSITIVE_INFINITY);
    for (double offset = 0.01 * scale(column);
        offset > 100 * roundoff * scale(column);
        offset /= STRIDE) {
      double[][] coarse = quotients(column, offset);
      double[][] fine = quotients(column, offset / 2);
      for (int row = 0; row < best.length; row++) {
        double noise =
            fine[1][row]
                + roundoff * Math.abs(vectors.approximate(given, row)) * scale(column) / offset;
        double error = Math.abs(coarse[0][row] - fine[0][row]) + noise;
        if (error < uncertainty[row]) {
          uncertainty[row] = error;
          best[row] = fine[0][row];
        }
      }
    }
    for (int row = 0; row < best.length && found.size() < MOST_REPORTED; row++) {
      double claimed = vectors.approximate(given, row);
      if (Math.abs(claimed - best[row])
          > MARGIN * uncertainty[row] + Math.sqrt(roundoff) * Math.abs(best[row])) {
        String entry = column == TIME ? "dfdt[" + row + "]" : "dfdy[" + row + "][" + column + "]";
        found.putIfAbsent(
            entry,
            String.format(
                "%s is %s, but differences of f give %s%s.",
                entry, brief(claimed), brief(best[row]), where()));
      }
    }
  }

  /** The central quotients, and their rounding errors; NaN where f is undefined. */
  private double[][] quotients(int column, double offset) {
    V ahead = vectors.zeros();
    V behind = vectors.zeros();
    T centre = column == TIME ? time : vectors.get(point, column);
    T upper = a.add(centre, vectors.exactly(offset));
    T lower = a.subtract(centre, vectors.exactly(offset));
    boolean defined = evaluateWith(column, upper, ahead) && evaluateWith(column, lower, behind);
    double width = defined ? a.subtract(upper, lower).doubleValue() : Double.NaN;
    double[][] result = new double[2][vectors.dimension()];
    for (int row = 0; row < vectors.dimension(); row++) {
      double high = vectors.approximate(ahead, row);
      double low = vectors.approximate(behind, row);
      result[0][row] = (high - low) / width;
      result[1][row] = roundoff * (Math.abs(high) + Math.abs(low)) / width;
    }
    return result;
  }

  private boolean evaluateWith(int column, T value, V result) {
    if (column == TIME) {
      return timeScale > 0 && system.evaluateIfFinite(value, point, result);
    }
    V moved = vectors.copy(point);
    vectors.set(moved, column, value);
    return system.evaluateIfFinite(time, moved, result);
  }

  private String where() {
    String state =
        IntStream.range(0, vectors.dimension())
            .limit(6)
            .mapToObj(i -> brief(vectors.approximate(point, i)))
            .collect(Collectors.joining(", "));
    return " at t = "
        + brief(time.doubleValue())
        + ", y = ("
        + state
        + (vectors.dimension() > 6 ? ", ...)" : ")");
  }

  private static String brief(double value) {
    return Arithmetics.DOUBLE.format(
        new BigDecimal(value).round(MathContext.DECIMAL32).doubleValue());
  }
}
