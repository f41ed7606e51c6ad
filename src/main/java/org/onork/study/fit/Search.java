package org.onork.study.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes the sum of squares with the Levenberg-Marquardt optimiser of Commons Math. That knows
 * no bounds, so an unknown that presses against one is held there, and the optimiser starts again
 * with the others.
 */
public final class Search {
  /**
   * A trial may take this many times the steps of the best one, and this many more, before it
   * counts as failed.
   */
  private static final int STEP_FACTOR = 100;

  private static final int SPARE_STEPS = 10_000;

  /** The optimiser goes on until the changes are this small. The result is judged separately. */
  private static final double STALLED = 1e-13;

  /** The search ends once the remaining step is this part of a standard error. */
  private static final double CLOSE_ENOUGH = 1e-7;

  /** A new round is worth trying while the last one has cut the sum of squares to this part. */
  private static final double PROGRESS = 1 - 1e-9;

  private final Residuals residuals;
  private final List<Unknown> unknowns;
  private final int mostTrials;
  private final BiConsumer<Integer, Double> progress;
  private Trial best;
  private int trials = 1;

  /**
   * Why the model has last failed, unless the sum of squares has been halved in one trial since.
   */
  private String failure = "";

  /** The listener is told the number of trials and the least sum of squares. */
  public Search(
      Residuals residuals,
      List<Unknown> unknowns,
      Trial first,
      int mostTrials,
      BiConsumer<Integer, Double> progress) {
    this.residuals = residuals;
    this.unknowns = unknowns;
    this.mostTrials = mostTrials;
    this.progress = progress;
    best = first;
  }

  public Trial best() {
    return best;
  }

  public int trials() {
    return trials;
  }

  String failure() {
    return failure;
  }

  boolean isSpent() {
    return trials >= mostTrials;
  }

  /** Returns the statistics of the best trial. */
  public Linearization linearization() {
    return new Linearization(best, unknowns, free(), residuals.dataNorm);
  }

  public void run() {
    double before = Double.POSITIVE_INFINITY;
    int[] free = {};
    while (!isSpent()
        && (best.sumOfSquares() < PROGRESS * before || !Arrays.equals(free, free()))
        && !isClose()) {
      before = best.sumOfSquares();
      free = free();
      optimize(free);
    }
  }

  private boolean isClose() {
    return linearization().remainingStep() < CLOSE_ENOUGH;
  }

  /** Returns the unknowns that do not press against a bound. */
  private int[] free() {
    return IntStream.range(0, unknowns.size())
        .filter(
            k ->
                best.values()[k]
                    != (best.descent(k) > 0 ? unknowns.get(k).upper() : unknowns.get(k).lower()))
        .toArray();
  }

  private void optimize(int[] free) {
    Trial start = best;
    double[] origin =
        Arrays.stream(free)
            .mapToDouble(k -> unknowns.get(k).coordinate(start.values()[k]))
            .toArray();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(STALLED)
          .withParameterRelativeTolerance(STALLED)
          .withOrthoTolerance(STALLED)
          .optimize(
              new LeastSquaresBuilder()
                  .start(origin)
                  .target(new double[start.residuals().length])
                  .parameterValidator(point -> withinBounds(point, free))
                  .model(
                      point ->
                          linearized(
                              Arrays.equals(point.toArray(), origin)
                                  ? start
                                  : attempt(point, free, start),
                              start,
                              free))
                  .checker(
                      (iteration, previous, current) ->
                          isSpent() || !Arrays.equals(free, free()) || isClose())
                  .maxEvaluations(mostTrials - trials + 1)
                  .maxIterations(Integer.MAX_VALUE)
                  .build());
    } catch (ConvergenceException | MaxCountExceededException stalled) {
      // The optimiser can get no further. The best trial has been kept, and is judged later.
    }
  }

  private RealVector withinBounds(RealVector point, int[] free) {
    RealVector confined = point.copy();
    for (int j = 0; j < free.length; j++) {
      Unknown unknown = unknowns.get(free[j]);
      double value = unknown.value(point.getEntry(j));
      if (value == unknown.lower() || value == unknown.upper()) {
        confined.setEntry(j, unknown.coordinate(value));
      }
    }
    return confined;
  }

  /** Returns null if the model fails at this point. */
  private @Nullable Trial attempt(RealVector point, int[] free, Trial start) {
    double[] values = start.values().clone();
    for (int j = 0; j < free.length; j++) {
      values[free[j]] = unknowns.get(free[j]).value(point.getEntry(j));
    }
    trials++;
    try {
      Trial trial =
          residuals.at(values, STEP_FACTOR * best.solution().statistics().steps() + SPARE_STEPS);
      if (trial.sumOfSquares() < best.sumOfSquares()) {
        failure = trial.sumOfSquares() < best.sumOfSquares() / 2 ? "" : failure;
        best = trial;
      }
      return trial;
    } catch (Residuals.Failure | IllegalArgumentException e) {
      failure = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      return null;
    } finally {
      progress.accept(trials, best.sumOfSquares());
    }
  }

  /** A failed trial is shown as much worse than the start, so the optimiser shortens its step. */
  private Pair<RealVector, RealMatrix> linearized(@Nullable Trial trial, Trial start, int[] free) {
    Trial shown = trial == null ? start : trial;
    RealMatrix jacobian = new Array2DRowRealMatrix(shown.residuals().length, free.length);
    for (int j = 0; j < free.length; j++) {
      double stretch = unknowns.get(free[j]).stretch(shown.values()[free[j]]);
      for (int i = 0; i < shown.residuals().length; i++) {
        jacobian.setEntry(i, j, stretch * shown.jacobian()[i][free[j]]);
      }
    }
    return Pair.create(
        new ArrayRealVector(shown.residuals()).mapMultiply(trial == null ? -100 : -1), jacobian);
  }
}
