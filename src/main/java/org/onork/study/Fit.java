package org.onork.study;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.Solver;
import org.onork.study.fit.Datum;
import org.onork.study.fit.MeasuredFile;
import org.onork.study.fit.Residuals;
import org.onork.study.fit.Search;
import org.onork.study.fit.Trial;
import org.onork.study.fit.Unknown;
import org.onork.study.fit.Verdict;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.csv.DataFile;

/**
 * Fits constants and initial values of a model to measurements, by least squares with exact
 * sensitivities. It is immutable; each {@code with} method returns a new one.
 *
 * <pre>{@code
 * Model decay = Model.parse("k = 1; y' = -k*y; y(0) = 1; t = 0..4");
 * FitResult result = Fit.of(decay, "k", "y(0)")
 *     .withData("y", new double[] {0, 1, 2, 4}, new double[] {2.0, 1.2, 0.75, 0.26})
 *     .run();
 * double k = result.parameter("k").value();
 * }</pre>
 *
 * <p>The search starts from the model's own values, and finds the minimum that lies nearest to
 * them. The model is solved as far as the last measurement, whatever its own end.
 */
public final class Fit {
  private static final int TRIALS_FOR_EACH = 200;

  private final Model model;
  private final List<String> names;

  // These change only while a copy is being made.
  private final List<Datum> data = new ArrayList<>();
  private final Map<Integer, double[]> bounds = new HashMap<>();
  private final BitSet logarithmic = new BitSet();
  private boolean relative;
  private Solver solver = Solver.of(Methods.Auto);
  private Arithmetic<?> arithmetic = Arithmetics.DOUBLE;
  private int mostTrials;
  private BiConsumer<Integer, Double> progress = (trials, sum) -> {};

  private Fit(Model model, List<String> names) {
    this.model = model;
    this.names = names;
    mostTrials = TRIALS_FOR_EACH * (names.size() + 1);
  }

  private Fit with(Consumer<Fit> change) {
    Fit copy = new Fit(model, names);
    copy.data.addAll(data);
    copy.bounds.putAll(bounds);
    copy.logarithmic.or(logarithmic);
    copy.relative = relative;
    copy.solver = solver;
    copy.arithmetic = arithmetic;
    copy.mostTrials = mostTrials;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns a fit of these constants and initial values, such as {@code k}, {@code m[2]} and {@code
   * x(0)}.
   *
   * @throws IllegalArgumentException if the model does not define one of them, or one is named
   *     twice
   */
  public static Fit of(Model model, String... names) {
    List<String> plain = Arrays.stream(names).map(Fit::withoutSpaces).toList();
    if (plain.isEmpty() || plain.contains("")) {
      throw new BadInput("Name the constants or initial values to fit, as in k,x(0).");
    }
    if (Set.copyOf(plain).size() < plain.size()) {
      throw new BadInput("A parameter is named twice.");
    }
    Objects.requireNonNull(model.withSensitivities(names));
    return new Fit(model, plain);
  }

  private static String withoutSpaces(String name) {
    return name.replaceAll("\\s", "");
  }

  static int indexOf(String name, List<String> names) {
    int index = names.indexOf(withoutSpaces(name));
    if (index < 0) {
      throw new BadInput(
          Names.quote(name)
              + " is not among the parameters that are fitted, "
              + String.join(", ", names)
              + ".");
    }
    return index;
  }

  /**
   * Returns this fit with further measurements of a component or an expression. The times may
   * repeat or be out of order, and a value of NaN is left out.
   */
  public Fit withData(String quantity, double[] times, double[] values) {
    double[] none = new double[values.length];
    Arrays.fill(none, Double.NaN);
    return withData(quantity, times, values, none);
  }

  /**
   * Returns this fit with further measurements and their standard deviations. The standard errors
   * then follow from those, and not from the residuals.
   */
  public Fit withData(String quantity, double[] times, double[] values, double[] deviations) {
    MeasuredFile.requireOneValue(model, quantity);
    if (times.length != values.length || deviations.length != values.length) {
      throw new BadInput("The arrays for " + Names.quote(quantity) + " must be equally long.");
    }
    List<Datum> added = new ArrayList<>();
    for (int i :
        IntStream.range(0, values.length).filter(k -> !Double.isNaN(values[k])).toArray()) {
      String origin = "Element " + i + " of " + Names.quote(quantity);
      if (!Double.isFinite(times[i]) || !Double.isFinite(values[i])) {
        throw new BadInput(origin + ": Its time and its value must be finite.");
      }
      added.add(
          new Datum(quantity, BigDecimal.valueOf(times[i]), values[i], deviations[i], origin));
    }
    return with(fit -> fit.data.addAll(added));
  }

  /**
   * Returns this fit with the measurements in a CSV file. Its first column is the time, and each
   * other header names a component or an expression. A header such as {@code sd(C)} or {@code C_sd}
   * gives the standard deviations of C.
   *
   * @throws IOException if the file cannot be read
   */
  public Fit withData(Path file) throws IOException {
    return withData(file, List.of(), Map.of());
  }

  /**
   * Returns this fit with some columns of a CSV file.
   *
   * @param headers the measured columns; with none, all are read
   * @param deviations the header of the standard deviations, by that of their measurements, or by
   *     an empty text for all
   * @throws IOException if the file cannot be read
   */
  public Fit withData(Path file, List<String> headers, Map<String, String> deviations)
      throws IOException {
    List<Datum> added = MeasuredFile.read(DataFile.read(file), model, headers, deviations);
    return with(fit -> fit.data.addAll(added));
  }

  /** Returns this fit with bounds on a parameter, of which either may be infinite. */
  public Fit withBounds(String name, double lower, double upper) {
    if (!(lower < upper)) {
      throw new BadInput(
          "The lower bound of " + Names.quote(name) + " must lie below its upper one.");
    }
    return with(fit -> fit.bounds.put(indexOf(name, names), new double[] {lower, upper}));
  }

  /**
   * Returns this fit with a parameter on a logarithmic scale. That keeps it positive, and suits a
   * rate whose size is unknown.
   */
  public Fit withLogScale(String name) {
    return with(fit -> fit.logarithmic.set(indexOf(name, names)));
  }

  /** Returns this fit for measurements whose errors are in proportion to their values. */
  public Fit withRelativeWeights() {
    return with(fit -> fit.relative = true);
  }

  /** Returns this fit with another solver than {@code Auto} at its default tolerance. */
  public Fit withSolver(Solver chosen) {
    return with(fit -> fit.solver = Objects.requireNonNull(chosen, "solver"));
  }

  /**
   * Returns this fit with the model solved in another arithmetic. The estimates are still doubles.
   */
  public Fit withArithmetic(Arithmetic<?> chosen) {
    return with(fit -> fit.arithmetic = Objects.requireNonNull(chosen, "arithmetic"));
  }

  /**
   * Returns this fit with another limit on how often the model is solved. The default is 200 times
   * for each parameter, and 200 more.
   */
  public Fit withMaxTrials(int count) {
    if (count < 1) {
      throw new BadInput("The number of trials must be positive, not " + count + ".");
    }
    return with(fit -> fit.mostTrials = count);
  }

  /**
   * Returns this fit with a listener, which is told after each trial of their number and of the
   * least sum of squares so far.
   */
  public Fit withProgress(BiConsumer<Integer, Double> listener) {
    return with(fit -> fit.progress = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Runs the fit. One that does not converge is a result too, so check {@link
   * FitResult#hasConverged}.
   *
   * @throws IllegalArgumentException if there are fewer measurements than parameters, or the
   *     settings do not suit the data
   * @throws org.onork.ode.IntegrationException only if the thread is interrupted
   */
  public FitResult run() {
    if (data.size() < names.size()) {
      throw new BadInput(
          "There are fewer measurements ("
              + data.size()
              + ") than parameters to fit ("
              + names.size()
              + ").");
    }
    Residuals residuals = new Residuals(model, names, data, relative, solver, arithmetic);
    List<Unknown> unknowns =
        IntStream.range(0, names.size()).mapToObj(k -> unknown(residuals.model, k)).toList();
    try {
      Trial first =
          residuals.at(unknowns.stream().mapToDouble(Unknown::start).toArray(), Long.MAX_VALUE);
      Search search = new Search(residuals, unknowns, first, mostTrials, progress);
      search.run();
      return result(
          residuals, search, new Verdict(search, unknowns, !Double.isNaN(data.get(0).deviation())));
    } catch (Residuals.Failure e) {
      return new FitResult(
          residuals.model,
          unknowns.stream()
              .map(
                  each ->
                      new FitResult.Parameter(
                          each.name(), each.start(), Double.NaN, Double.NaN, Double.NaN))
              .toList(),
          data.stream().map(datum -> point(datum, Double.NaN, Double.NaN)).toList(),
          null,
          "The model fails at the starting values. " + e.getMessage(),
          1);
    }
  }

  private Unknown unknown(Model ending, int index) {
    double[] range =
        bounds.getOrDefault(
            index, new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
    return new Unknown(
        names.get(index),
        Unknown.valueIn(ending, names.get(index)),
        range[0],
        range[1],
        logarithmic.get(index));
  }

  private FitResult result(Residuals residuals, Search search, Verdict verdict) {
    Trial best = search.best();
    return new FitResult(
        residuals.withValues(residuals.model, best.values()),
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    new FitResult.Parameter(
                        names.get(k),
                        best.values()[k],
                        verdict.standardError(k),
                        verdict.intervalEnd(k, -1),
                        verdict.intervalEnd(k, 1)))
            .toList(),
        IntStream.range(0, data.size())
            .mapToObj(i -> point(data.get(i), best.fitted()[i], best.residuals()[i]))
            .toList(),
        verdict,
        verdict.failure,
        search.trials());
  }

  private static FitResult.Point point(Datum datum, double fitted, double residual) {
    return new FitResult.Point(
        datum.quantity(), datum.time().doubleValue(), datum.value(), fitted, residual);
  }
}
