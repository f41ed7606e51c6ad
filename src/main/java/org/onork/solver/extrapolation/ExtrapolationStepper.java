package org.onork.solver.extrapolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.solver.step.AskedAccuracy;
import org.onork.solver.step.ErrorScale;
import org.onork.solver.step.IncrementStepper;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.NewtonPolynomial;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.StepTraits;
import org.onork.solver.system.Halt;
import org.onork.support.Logs;

/**
 * Gragg-Bulirsch-Stoer. A step adds rows to its table until the last one changes the result by less
 * than the tolerance. The next step aims at the number of rows that costs least for each unit of
 * time, as Deuflhard proposed.
 */
public final class ExtrapolationStepper<T extends Number, V> extends IncrementStepper<T, V> {
  /** The work k²/h is least for this many rows for each digit, since h goes as tolerance^(1/2k). */
  private static final double ROWS_FOR_A_DIGIT = 0.58;

  /** With fewer rows than this, the last two could agree by chance. */
  private static final int LEAST_ROWS = 3;

  /** The next step aims at the tolerance over 2 to this power, and is then cut a little. */
  private static final double AIM = 1;

  private static final double SAFETY = 0.94;
  private static final double MOST_GROWTH = 4;
  private static final double MOST_CUT = 0.1;

  /** The number of rows changes only if that cuts the expected work to this part. */
  private static final double WORTH_A_CHANGE = 0.95;

  /**
   * A low-order interpolant's slope may miss the table's by this part of the slopes that it was
   * drawn from.
   */
  private static final double TRUSTED = 0.03;

  private final MidpointTable<T, V> table;
  private final int leastRows;
  private final int mostRows;
  private final int usualRows;
  private final boolean blackBox;

  /** By the number of rows: the logarithm of the last attempt's error, and the evaluations. */
  private final double[] errors;

  private final double[] costs;

  private int target;

  /** The rows of the last attempt. */
  private int rows;

  private boolean failed;

  /** The order is held as given, unless that is 0. */
  public ExtrapolationStepper(RunContext<T, V> run, int order) {
    super(run);
    double digits = run.digits();
    int wanted =
        order > 0 ? Math.max(2, (order + 1) / 2) : LEAST_ROWS + (int) (ROWS_FOR_A_DIGIT * digits);
    int[] substeps =
        order > 0
            ? Substeps.growing(wanted, 1)
            : Substeps.of(
                wanted + (adaptive ? 2 : 0), AskedAccuracy.digitsOf(a.unitRoundoff()) - digits);
    table = new MidpointTable<>(vectors, this::evaluate, substeps);
    mostRows = substeps.length;
    blackBox = run.system().symbolic().isEmpty();
    // A kink near an end shows only if enough rows extrapolate f to that end accurately.
    int enough =
        blackBox ? Math.max(LEAST_ROWS, Math.min(wanted - 3, BlindEnds.MOST_ROWS)) : LEAST_ROWS;
    leastRows = order > 0 || !adaptive ? mostRows : Math.min(enough, mostRows);
    usualRows = Math.max(leastRows, Math.min(wanted - 1, mostRows - 1));
    target = usualRows;
    errors = new double[mostRows + 1];
    costs = new double[mostRows + 1];
    costs[0] = 1;
    for (int row = 0; row < mostRows; row++) {
      costs[row + 1] = costs[row] + substeps[row] - 1;
    }
  }

  @Override
  protected void forget() {
    target = usualRows;
    failed = false;
  }

  @Override
  protected double tryStep() {
    int last = Math.min(target + 1, mostRows);
    rows = 0;
    do {
      if (!table.addRow(rows++, clock.time(), state(), slope(), clock.step())) {
        return Double.NaN;
      }
      if (rows >= Math.min(target - 2, leastRows) || rows >= target - 2) {
        if (!move(table.change)) {
          return Double.NaN;
        }
        scale.set(state(), nextState());
        errors[rows] = adaptive ? scale.log2Norm(table.correction) : Double.NEGATIVE_INFINITY;
      }
    } while (rows < last && (rows < Math.max(leastRows, target - 1) || isPromising(last)));
    if (errors[rows] > 0) {
      return ErrorScale.squared(errors[rows]);
    }
    if (!arrive()) {
      return Double.NaN;
    }
    return ErrorScale.squared(
        blackBox && adaptive ? Math.max(errors[rows], hiddenError()) : errors[rows]);
  }

  /**
   * Whether the tolerance is not met yet, but may be by the last row if each gains somewhat more
   * than this one has.
   */
  private boolean isPromising(int last) {
    double gain = errors[rows - 1] - errors[rows];
    return errors[rows] > 0 && errors[rows] < (last - rows) * (Math.max(gain, 0) + 3);
  }

  private double hiddenError() {
    return Math.max(
        BlindEnds.log2Error(run, scale, table.substeps, rows, table.firstSlopes, slope()),
        BlindEnds.log2Error(run, scale, table.substeps, rows, table.lastSlopes, nextSlope()));
  }

  @Override
  public double propose(double squaredError) {
    boolean passed = squaredError <= 1;
    boolean recovering = failed;
    failed = !passed;
    if (!passed && errors[rows] <= 0) {
      // A kink lies near an end, where the error is in proportion to the step.
      return clock.size() / 2;
    }
    int best = rows > leastRows && work(rows - 1) < WORTH_A_CHANGE * work(rows) ? rows - 1 : rows;
    double factor = factor(best);
    if (passed && !recovering && best == rows && isWorthAnotherRow()) {
      factor *= costs[best + 1] / costs[best];
      best++;
    }
    if (best == mostRows && best > leastRows) {
      // One row stays in reserve.
      best--;
      factor = factor(best);
    }
    target = passed ? best : Math.min(Math.max(best, target - 1), target);
    return clock.size()
        * Math.max(
            MOST_CUT, Math.min(factor, passed && !recovering ? MOST_GROWTH : passed ? 1 : SAFETY));
  }

  private boolean isWorthAnotherRow() {
    return rows < mostRows - 1
        && rows <= target
        && (work(rows) < WORTH_A_CHANGE * work(rows - 1) || rows < target);
  }

  private double factor(int count) {
    return Math.min(SAFETY * Logs.power(-(errors[count] + AIM) / (2 * count - 1)), MOST_GROWTH);
  }

  private double work(int count) {
    return costs[count] / factor(count);
  }

  @Override
  protected void keep() {}

  /**
   * The table has no values within the step. So shorter steps, which need fewer rows, go from one
   * of Chebyshev's points to the next, and Hermite's polynomial joins them.
   */
  @Override
  public Interpolant<T, V> interpolant() {
    int parts = rows - rows / 5;
    List<T> places = new ArrayList<>(List.of(a.of(0)));
    List<V> states = new ArrayList<>(List.of(vectors.copy(state())));
    List<V> slopes = new ArrayList<>(List.of(slope()));
    for (int k = 1; k < parts; k++) {
      T place = vectors.exactly((1 - StrictMath.cos(Math.PI * k / parts)) / 2);
      V value = vectors.zeros();
      V rate = vectors.zeros();
      if (!system.yieldsFinite(
          rate,
          () ->
              walk(
                  places.get(places.size() - 1),
                  place,
                  states.get(states.size() - 1),
                  slopes.get(slopes.size() - 1),
                  value,
                  rate))) {
        throw Halt.notFiniteWithinStep();
      }
      places.add(place);
      states.add(value);
      slopes.add(rate);
    }
    places.add(a.of(1));
    states.add(vectors.copy(nextState()));
    slopes.add(nextSlope());
    return hermite(places, states, slopes);
  }

  /** The curve through the last row's middle, if it also has that row's slope on the way there. */
  @Override
  public Optional<Interpolant<T, V>> lowOrderInterpolant() {
    Interpolant<T, V> rough =
        hermite(
            List.of(a.of(0), vectors.exactly(0.5), a.of(1)),
            List.of(state(), table.middle, nextState()),
            List.of(slope(), table.middleSlope, nextSlope()));
    T place = vectors.exactly((double) table.quarter(rows - 1) / table.substeps[rows - 1]);
    V expected = rough.slopeAt(a.add(clock.time(), a.multiply(place, clock.step())));
    for (int i = 0; i < run.tolerances().controlled; i++) {
      double speed =
          Math.abs(vectors.approximate(table.middleSlope, i))
              + Math.abs(vectors.approximate(slope(), i))
              + Math.abs(vectors.approximate(nextSlope(), i));
      double miss =
          Math.abs(vectors.approximate(table.quarterSlope, i) - vectors.approximate(expected, i));
      if (miss > TRUSTED * speed && miss * clock.size() > run.tolerances().allowed(state(), i)) {
        return Optional.empty();
      }
    }
    return Optional.of(rough);
  }

  private void walk(T from, T to, V state, V slope, V value, V rate) {
    T time = a.add(clock.time(), a.multiply(from, clock.step()));
    T step = a.multiply(a.subtract(to, from), clock.step());
    int row = 0;
    do {
      if (!table.addRow(row++, time, state, slope, step)) {
        throw Halt.notFiniteWithinStep();
      }
    } while (row < rows && (row < 2 || !adaptive || scale.log2Norm(table.correction) > 0));
    vectors.add(state, table.change, value);
    system.evaluate(a.add(time, step), value, rate);
  }

  /** Newton's form is stable if each node lies far from those before it, which is Leja's order. */
  private Interpolant<T, V> hermite(List<T> places, List<V> states, List<V> slopes) {
    double[] rough = places.stream().mapToDouble(Number::doubleValue).toArray();
    double[] distances = new double[rough.length];
    List<T> nodes = new ArrayList<>();
    List<V> values = new ArrayList<>();
    while (nodes.size() < 2 * rough.length) {
      int next =
          IntStream.range(0, rough.length)
              .reduce((i, j) -> distances[j] > distances[i] ? j : i)
              .orElseThrow();
      Arrays.setAll(distances, i -> distances[i] + Logs.of(rough[i] - rough[next]));
      V rate = vectors.zeros();
      vectors.addMultiple(null, clock.step(), slopes.get(next), rate);
      nodes.addAll(List.of(places.get(next), places.get(next)));
      values.addAll(List.of(states.get(next), rate));
    }
    NewtonPolynomial.divideDifferences(vectors, nodes, values);
    return new NewtonPolynomial<>(vectors, clock.time(), clock.step(), nodes, values);
  }

  @Override
  public StepTraits traits() {
    return new StepTraits(2 * target - 1, 1, 1, false, true);
  }
}
