package org.onork.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;

/**
 * Compares a problem's Jacobian or directional derivative with differences of f. A wrong derivative
 * raises no error in a run: it only lowers the order.
 */
public final class DerivativeCheck {
  /** Each column costs about twenty evaluations, so of a huge system only so many are tried. */
  private static final int MOST_COLUMNS = 1000;

  private static final int MOST_REPORTED = 20;

  private DerivativeCheck() {}

  /**
   * {@return one sentence for each wrong entry, such as {@code dfdy[2][1]}, up to twenty} The list
   * is empty if all is well. It tries the initial state and two states near it, which have no zeros
   * that could hide a term. Of more than 1,000 columns it tries 1,000, evenly spread.
   *
   * @throws IllegalArgumentException if the problem has no derivative, or f is not finite at any of
   *     those states
   */
  public static List<String> mismatches(InitialValueProblem<?, ?> problem) {
    if (!problem.hasDerivative()) {
      throw new IllegalArgumentException(
          "The problem has no Jacobian or directional derivative to check.");
    }
    return mismatches(Callbacks.of(problem));
  }

  private static <T extends Number, V> List<String> mismatches(Callbacks<T, V> callbacks) {
    Map<String, String> found = new LinkedHashMap<>();
    boolean tried = false;
    for (int place = 0; place < 3; place++) {
      tried |= new Probe<>(callbacks, place).compare(found);
    }
    if (!tried) {
      throw new IllegalArgumentException(
          "The equations or their derivative are not finite at or near the initial state.");
    }
    return List.copyOf(found.values());
  }

  /** The comparison at one point. Column −1 is the time. */
  private static final class Probe<T extends Number, V> {
    private final Callbacks<T, V> callbacks;
    private final Vectors<T, V> vectors;
    private final Arithmetic<T> a;
    private final double span;
    private final double roundoff;
    private final T time;
    private final V point;

    Probe(Callbacks<T, V> callbacks, int place) {
      this.callbacks = callbacks;
      vectors = callbacks.vectors;
      a = vectors.arithmetic();
      span = callbacks.span();
      roundoff = Math.max(a.unitRoundoff().doubleValue(), 0x1p-53);
      T along =
          a.multiply(
              a.subtract(callbacks.problem.end(), callbacks.problem.start()),
              vectors.exactly(0.0137 + 0.311 * place));
      time = a.add(callbacks.problem.start(), along);
      point = callbacks.problem.initialState();
      SplittableRandom random = new SplittableRandom(place);
      for (int i = 0; place > 0 && i < vectors.dimension(); i++) {
        vectors.set(
            point,
            i,
            a.add(
                vectors.get(point, i),
                vectors.exactly(scale(i) * random.nextDouble(0.02, 0.2) * (place == 1 ? 1 : -1))));
      }
    }

    private double scale(int column) {
      double size = column < 0 ? span : Math.abs(vectors.approximate(point, column));
      return size > 0 ? size : 1;
    }

    /** Adds the wrong entries, and returns whether f and Df are defined here. */
    boolean compare(Map<String, String> found) {
      V inTime = vectors.zeros();
      if (!callbacks.yieldsFinite(inTime, () -> callbacks.evaluate(time, point, inTime))
          || !derivative(vectors.zeros(), inTime)) {
        return false;
      }
      compareColumn(-1, inTime, found);
      int stride = (vectors.dimension() + MOST_COLUMNS - 1) / MOST_COLUMNS;
      for (int column = 0; column < vectors.dimension(); column += stride) {
        // A long direction keeps the column from drowning in the time derivative.
        V direction = vectors.zeros();
        T length = vectors.exactly(0x1p60);
        vectors.set(direction, column, length);
        V given = vectors.zeros();
        if (derivative(direction, given)) {
          vectors.subtract(given, inTime, given);
          vectors.addMultiple(null, vectors.exactly(0x1p-60), given, given);
          compareColumn(column, given, found);
        }
      }
      return true;
    }

    private boolean derivative(V direction, V result) {
      return callbacks.yieldsFinite(
          result, () -> callbacks.differentiate(time, point, direction, result));
    }

    /** Takes, for each row, the offset at which halving it changes the quotient least. */
    private void compareColumn(int column, V given, Map<String, String> found) {
      double[] best = new double[vectors.dimension()];
      double[] doubt = new double[vectors.dimension()];
      Arrays.fill(doubt, Double.POSITIVE_INFINITY);
      for (double offset = 0.01 * scale(column);
          offset > 100 * roundoff * scale(column);
          offset /= 300) {
        double[][] coarse = quotients(column, offset);
        double[][] fine = quotients(column, offset / 2);
        for (int row = 0; row < best.length; row++) {
          double noise =
              fine[1][row]
                  + roundoff * Math.abs(vectors.approximate(given, row)) * scale(column) / offset;
          double error = Math.abs(coarse[0][row] - fine[0][row]) + noise;
          if (error < doubt[row]) {
            doubt[row] = error;
            best[row] = fine[0][row];
          }
        }
      }
      for (int row = 0; row < best.length && found.size() < MOST_REPORTED; row++) {
        double claimed = vectors.approximate(given, row);
        if (Math.abs(claimed - best[row])
            > 20 * doubt[row] + Math.sqrt(roundoff) * Math.abs(best[row])) {
          String entry = column < 0 ? "dfdt[" + row + "]" : "dfdy[" + row + "][" + column + "]";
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
      T centre = column < 0 ? time : vectors.get(point, column);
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
      V moved = vectors.copy(point);
      if (column >= 0) {
        vectors.set(moved, column, value);
      }
      return (column >= 0 || span > 0)
          && callbacks.yieldsFinite(
              result, () -> callbacks.evaluate(column < 0 ? value : time, moved, result));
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
}
