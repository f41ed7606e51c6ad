package org.onork.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.model.Model;
import org.onork.report.Figures;
import org.onork.study.fit.Verdict;

/**
 * What a {@link Fit} has found. It is immutable. A figure that the data cannot give is NaN, and a
 * warning says why.
 */
public final class FitResult {
  /**
   * One fitted constant or initial value.
   *
   * @param name as it was given to {@link Fit#of}
   * @param value the estimate
   * @param standardError its standard error
   * @param lower the lower end of its 95% interval
   * @param upper the upper end
   */
  public record Parameter(
      String name, double value, double standardError, double lower, double upper) {}

  /**
   * One measurement beside the model.
   *
   * @param quantity the component or expression that was measured
   * @param time when it was measured
   * @param measured its measured value
   * @param fitted the model's value
   * @param residual the measured less the fitted value, times the weight
   */
  public record Point(
      String quantity, double time, double measured, double fitted, double residual) {}

  private final Model model;
  private final List<Parameter> parameters;
  private final List<Point> points;
  private final @Nullable Verdict verdict;
  private final String failure;
  private final int trials;

  /**
   * Makes the result of a search, or without a verdict that of a model which fails at its starting
   * values.
   */
  FitResult(
      Model model,
      List<Parameter> parameters,
      List<Point> points,
      @Nullable Verdict verdict,
      String failure,
      int trials) {
    this.model = model;
    this.parameters = parameters;
    this.points = points;
    this.verdict = verdict;
    this.failure = failure;
    this.trials = trials;
  }

  /**
   * Returns whether a minimum was reached. If not, the estimates are the best values that were
   * tried.
   */
  public boolean hasConverged() {
    return failure.isEmpty();
  }

  /** Returns a sentence on how the fit has ended. */
  public String message() {
    return hasConverged()
        ? "The fit has converged after "
            + Figures.count(trials)
            + (trials == 1 ? " trial." : " trials.")
        : failure;
  }

  /** Returns the model with the estimates, and with its end at the last measurement. */
  public Model model() {
    return model;
  }

  /** Returns the estimates, in the order of their names. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * Returns one estimate.
   *
   * @throws IllegalArgumentException if that name was not fitted
   */
  public Parameter parameter(String name) {
    return parameters.get(indexOf(name));
  }

  /** Returns the correlation of two estimates, from −1 to 1. */
  public double correlation(String first, String second) {
    return verdict == null
        ? Double.NaN
        : verdict.linear.correlation(indexOf(first), indexOf(second));
  }

  private int indexOf(String name) {
    return Fit.indexOf(name, parameters.stream().map(Parameter::name).toList());
  }

  /** Returns the sum of the squares of the weighted residuals. */
  public double sumOfSquares() {
    return points.stream().mapToDouble(point -> point.residual * point.residual).sum();
  }

  /** Returns the measurements, in the order in which they were given. */
  public List<Point> points() {
    return points;
  }

  /** Returns the reasons to doubt the estimates, and the warnings of the solver at them. */
  public List<String> warnings() {
    return verdict == null ? List.of() : List.copyOf(verdict.warnings);
  }
}
