package org.onork.study.fit;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Solves a model with its sensitivities, and compares it with the measurements. */
public final class Residuals {
  /** The model has no value for some measurement. The message says why, in a whole sentence. */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    Failure(String message) {
      super(message);
    }
  }

  /** The model, ending at the last measurement. */
  public final Model model;

  /** The norm of the weighted measurements. */
  final double dataNorm;

  private final List<Datum> data;
  private final double[] weights;
  private final List<String> names;
  private final Solver solver;
  private final Arithmetic<?> arithmetic;
  private final Model varied;
  private final List<String> quantities;

  /** For each quantity its value, and then its derivatives. */
  private final String columns;

  /**
   * Takes weights from the standard deviations, or else in proportion to the values if so asked.
   */
  public Residuals(
      Model given,
      List<String> names,
      List<Datum> data,
      boolean relative,
      Solver solver,
      Arithmetic<?> arithmetic) {
    this.data = data;
    this.names = names;
    this.arithmetic = arithmetic;
    boolean withDeviations = data.stream().anyMatch(datum -> !Double.isNaN(datum.deviation()));
    if (withDeviations && relative) {
      throw new BadInput(
          "The data have standard deviations, so the weights cannot be relative too.");
    }
    weights = data.stream().mapToDouble(datum -> weight(datum, withDeviations, relative)).toArray();
    dataNorm =
        Math.sqrt(
            IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.pow(weights[i] * data.get(i).value(), 2))
                .sum());
    if (!Double.isFinite(dataNorm)) {
      throw new BadInput(
          "The measurements are too large for their squares to be summed. Change their unit.");
    }
    List<BigDecimal> times = times(given, data);
    model = given.withEnd(times.get(times.size() - 1).toString());
    this.solver = solver.withOutputAt(times);
    varied = model.withSensitivities(names.toArray(String[]::new));
    quantities = data.stream().map(Datum::quantity).distinct().toList();
    columns =
        quantities.stream()
            .flatMap(
                quantity ->
                    Stream.concat(
                        Stream.of(quantity),
                        names.stream().map(name -> "d(" + quantity + ")/d" + name)))
            .collect(Collectors.joining(", "));
  }

  private static double weight(Datum datum, boolean withDeviations, boolean relative) {
    if (withDeviations && !(datum.deviation() > 0)) {
      throw new BadInput(
          datum.origin()
              + ": "
              + (Double.isNaN(datum.deviation())
                  ? Names.quote(datum.quantity())
                      + " has no standard deviation, though other measurements have one."
                  : "A standard deviation must be positive."));
    }
    if (relative && datum.value() == 0) {
      throw new BadInput(
          datum.origin()
              + ": A measurement of 0 cannot have a relative weight. Leave its cell empty, or give"
              + " standard deviations.");
    }
    return withDeviations ? 1 / datum.deviation() : relative ? 1 / Math.abs(datum.value()) : 1;
  }

  /** Returns the distinct times in the order of the run. */
  private static List<BigDecimal> times(Model model, List<Datum> data) {
    NavigableSet<BigDecimal> times =
        data.stream().map(Datum::time).collect(Collectors.toCollection(TreeSet::new));
    Problem problem =
        (model.hasEnd() ? model : model.withEnd(times.last().abs().add(BigDecimal.ONE).toString()))
            .problem();
    boolean backward = problem.end() < problem.start();
    for (Datum datum : data) {
      if ((backward ? -1 : 1) * (datum.time().doubleValue() - problem.start()) < 0) {
        throw new BadInput(
            datum.origin()
                + ": The time "
                + Figures.full(datum.time().doubleValue())
                + " lies before the start of the problem, "
                + Figures.full(problem.start())
                + ".");
      }
    }
    return List.copyOf(backward ? times.descendingSet() : times);
  }

  public Model withValues(Model base, double[] values) {
    Model changed = base;
    for (int k = 0; k < values.length; k++) {
      changed = changed.withConstant(names.get(k), values[k]);
    }
    return changed;
  }

  /** Solves the model at some values, in at most so many steps. */
  public Trial at(double[] values, long budget) throws Failure {
    Model trial = withValues(varied, values);
    Solution solution = solve(trial, budget);
    Columns shown = trial.columns(columns);
    // At a reset there are two states, and a measurement belongs to the one before it.
    Map<Double, List<? extends @Nullable Number>> rows = new HashMap<>();
    solution
        .states()
        .forEach(
            state -> rows.computeIfAbsent(state.time() + 0.0, time -> shown.at(state, arithmetic)));
    double[] fitted = new double[data.size()];
    double[] residuals = new double[data.size()];
    double[][] jacobian = new double[data.size()][values.length];
    for (int i = 0; i < fitted.length; i++) {
      double[] found = valuesOf(data.get(i), rows, solution);
      fitted[i] = found[0];
      residuals[i] = weights[i] * (data.get(i).value() - found[0]);
      for (int k = 0; k < values.length; k++) {
        jacobian[i][k] = weights[i] * found[k + 1];
      }
    }
    Trial result = new Trial(values, residuals, jacobian, fitted, solution);
    if (!Double.isFinite(
        result.sumOfSquares()
            + IntStream.range(0, values.length).mapToDouble(result::columnNorm).sum())) {
      throw new Failure("The solution is too large for its squares to be summed.");
    }
    return result;
  }

  private Solution solve(Model trial, long budget) throws Failure {
    try {
      return solver
          .withMaxSteps(Math.min(budget, solver.maxSteps()))
          .solve(trial.problem(arithmetic));
    } catch (IntegrationException e) {
      if (e.reason() == IntegrationException.Reason.INTERRUPTED) {
        throw e;
      }
      throw new Failure(String.valueOf(e.getMessage()));
    }
  }

  private double[] valuesOf(
      Datum datum, Map<Double, List<? extends @Nullable Number>> rows, Solution solution)
      throws Failure {
    List<? extends @Nullable Number> row =
        rows.get(arithmetic.of(datum.time()).doubleValue() + 0.0);
    if (row == null) {
      throw new Failure(
          "An event stops the run at "
              + model.timeName()
              + " = "
              + Figures.full(solution.finalTime())
              + ", before the measurement in "
              + datum.origin()
              + ".");
    }
    int first = quantities.indexOf(datum.quantity()) * (names.size() + 1);
    double[] found = new double[names.size() + 1];
    for (int k = 0; k < found.length; k++) {
      Number value = row.get(first + k);
      if (value == null) {
        throw new Failure(
            (k == 0 ? "The value of " : "A derivative of ")
                + Names.quote(datum.quantity())
                + " is undefined at the measurement in "
                + datum.origin()
                + ".");
      }
      found[k] = value.doubleValue();
    }
    return found;
  }
}
