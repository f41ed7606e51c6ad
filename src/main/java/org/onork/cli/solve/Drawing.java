package org.onork.cli.solve;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.options.Inputs;
import org.onork.cli.options.Selection;
import org.onork.cli.options.ViewOptions;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Observer;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.report.Labels;
import org.onork.report.Series;
import org.onork.report.Trace;
import org.onork.report.WholeFile;
import org.onork.study.fit.Datum;
import org.onork.support.BadInput;
import org.onork.support.Names;

/**
 * Draws a run from the interpolants of its steps, so that a curve is smooth however long they are.
 */
final class Drawing implements Closeable {
  /** The points of a curve over the whole interval. */
  private static final int POINTS = 1000;

  /** The fewest points in a step, since one step of high order may span much of an oscillation. */
  private static final int LEAST_IN_A_STEP = 8;

  /** With more components than this, a short step is drawn by its ends alone, to save time. */
  private static final int LARGE = 100;

  /**
   * The further points in a step from zero, ten to a decade, if the time has a logarithmic axis.
   */
  private static final int POINTS_NEAR_ZERO = 20;

  private final WholeFile file;
  private final Trace trace;

  /** The same columns at the ends of the steps alone. */
  private final Trace atSteps;

  private final ErrorColumns errors;
  private final Labels labels;
  private final boolean marksEvents;
  private final boolean logarithmicTime;
  private final Selection shown;
  private final @Nullable Selection horizontal;
  private final int[] drawn;
  private Arithmetic<?> arithmetic = Arithmetics.DOUBLE;
  private final boolean logarithmic;
  private boolean lostNegatives;

  Drawing(
      Path path,
      ViewOptions view,
      @Nullable String across,
      boolean marksEvents,
      Model model,
      List<Datum> data)
      throws IOException {
    shown = view.selection(model).including(data.stream().map(Datum::quantity).toList());
    horizontal =
        across == null ? null : Inputs.about("--plot-x", () -> new Selection(model, across));
    if (horizontal != null && horizontal.names().size() > 1) {
      throw new BadInput("--plot-x takes one value, not " + horizontal.names().size() + ".");
    }
    String label = horizontal == null ? model.timeName() : horizontal.names().get(0);
    List<String> names = shown.names();
    drawn =
        IntStream.range(0, names.size())
            .filter(i -> names.size() == 1 || !names.get(i).equals(label))
            .toArray();
    List<String> curves = Arrays.stream(drawn).mapToObj(names::get).toList();
    boolean overTime = label.equals(model.timeName());
    trace = new Trace(view.across(label), overTime, curves, view.logY);
    atSteps = new Trace(view.across(label), overTime, curves, view.logY);
    showData(data, curves, overTime ? null : label);
    errors = new ErrorColumns(shown);
    labels = view.words.labels();
    this.marksEvents = marksEvents;
    logarithmicTime = view.logX && overTime;

    logarithmic = view.logY;
    file = new WholeFile(path);
  }

  /** In a phase plot, a measurement is paired with that of the horizontal quantity in its row. */
  private void showData(List<Datum> data, List<String> curves, @Nullable String horizontalName) {
    Map<String, Double> across = new HashMap<>();
    data.stream()
        .filter(datum -> datum.quantity().equals(horizontalName))
        .forEach(datum -> across.put(datum.origin(), datum.value()));
    if (horizontalName != null && across.isEmpty() && !data.isEmpty()) {
      throw new BadInput(
          "The data have no column " + Names.quote(horizontalName) + " to draw them against.");
    }
    data.stream()
        .filter(datum -> curves.contains(datum.quantity()))
        .collect(Collectors.groupingBy(Datum::quantity))
        .forEach(
            (quantity, points) -> {
              if (!trace.showData(
                  curves.indexOf(quantity),
                  Series.points(
                      points,
                      datum ->
                          horizontalName == null
                              ? datum.time().doubleValue()
                              : across.getOrDefault(datum.origin(), Double.NaN),
                      Datum::value))) {
                throw new BadInput(
                    Names.quote(quantity)
                        + " is drawn within a map, which cannot show data. Choose some curves with"
                        + " --columns.");
              }
            });
  }

  Observer<Step> follow(InitialValueProblem<?, ?> problem) {
    arithmetic = problem.arithmetic();
    double span = Math.abs(problem.end().doubleValue() - problem.start().doubleValue());
    return step -> {
      sample(step, span, arithmetic);
      return true;
    };
  }

  private <T extends Number> void sample(Step step, double span, Arithmetic<T> a) {
    State start = step.start();
    T length = a.subtract(step.end().time(a), start.time(a));
    double share = POINTS * Math.abs(length.doubleValue()) / span;
    int count =
        (int)
            Math.min(POINTS, Math.max(share + 1, start.dimension() > LARGE ? 1 : LEAST_IN_A_STEP));
    add(start, trace::add);
    // On a logarithmic axis, a step that starts at zero covers several decades.
    for (int k = logarithmicTime && start.time() == 0 ? POINTS_NEAR_ZERO : 0; k > 0; k--) {
      add(step.at(a.multiply(length, a.of(Math.pow(10, -k / 10.0) / count))), trace::add);
    }
    for (int k = 1; k < count; k++) {
      add(step.at(a.add(start.time(a), a.multiply(length, a.of((double) k / count)))), trace::add);
    }
    add(step.end(), trace::add);
    if (shown.hasColumns()) {
      add(step.end(), atSteps::add);
      errors.observe(step.end(), a);
    }
  }

  private void add(State state, BiConsumer<Double, double[]> sink) {
    double[] all = shown.values(state, arithmetic);
    double[] values = Arrays.stream(drawn).mapToDouble(i -> all[i]).toArray();
    lostNegatives |= logarithmic && Arrays.stream(values).anyMatch(value -> value < 0);
    sink.accept(
        horizontal == null ? state.time() : horizontal.values(state, arithmetic)[0], values);
  }

  void finish(String title, Solution solution, Consumer<String> warnings) throws IOException {
    add(solution.last(), trace::add);
    solution.events().stream()
        .limit(marksEvents ? Trace.MOST_EVENTS : 0)
        .forEach(event -> add(event.state(), trace::mark));
    IntStream.range(0, drawn.length)
        .filter(k -> errors.isError(drawn[k]))
        .forEach(k -> trace.replace(k, atSteps));
    file.writer().write(labels.draw(trace.panels(title)));
    file.commit();
    if (lostNegatives) {
      warnings.accept("The logarithmic axis leaves out the negative values.");
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
