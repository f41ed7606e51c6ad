package org.onork.cli.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.onork.cli.options.Selection;
import org.onork.cli.options.ViewOptions;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.report.Axis;
import org.onork.report.Labels;
import org.onork.report.Panels;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Trace;
import org.onork.solver.Solver;
import org.onork.study.FitResult;

/** Draws the measurements over the fitted curves, and their residuals below. */
record FitPlot(FitResult result, ViewOptions view, Solver solver) {
  private static final int POINTS = 2000;

  String draw(String name) {
    Map<String, List<FitResult.Point>> byQuantity =
        result.points().stream()
            .collect(
                Collectors.groupingBy(
                    FitResult.Point::quantity, LinkedHashMap::new, Collectors.toList()));
    List<String> quantities = List.copyOf(byQuantity.keySet());
    Model model = result.model();
    Axis time = view.across(model.timeName());
    Trace trace = new Trace(time, false, quantities, view.logY);
    Selection shown = new Selection(model, String.join(", ", quantities));
    Problem problem = model.problem();
    double[] times = times(problem.start(), problem.end());
    solver.withOutputAt(times).stream(
        problem,
        state -> {
          trace.add(state.time(), shown.values(state, Arithmetics.DOUBLE));
          return true;
        });
    Labels labels = view.words.labels();
    boolean weighted =
        result.points().stream()
            .anyMatch(point -> point.residual() != point.measured() - point.fitted());
    Plot residuals =
        new Plot(name, time, Axis.linear(weighted ? "weighted residual" : "residual")).verbatim();
    byQuantity.forEach(
        (quantity, points) -> {
          trace.showData(
              quantities.indexOf(quantity),
              Series.points(points, FitResult.Point::time, FitResult.Point::measured));
          residuals.add(
              quantity,
              Series.Kind.SCATTER,
              Series.points(points, FitResult.Point::time, FitResult.Point::residual));
        });
    double from = times[view.logX && times[0] <= 0 ? 1 : 0];
    residuals.guide("", new Series.Point(from, 0), new Series.Point(problem.end(), 0));
    List<Plot> panels =
        new ArrayList<>(
            trace
                .panels(
                    name + (result.hasConverged() ? ": the fit" : ": a fit that has not converged"))
                .stream()
                .map(labels::applyTo)
                .toList());
    panels.add(labels.withAxes(labels.across(), null).applyTo(residuals));
    return Panels.draw(panels);
  }

  /** On a logarithmic axis, the times are spread evenly from the first positive measurement on. */
  private double[] times(double start, double end) {
    double least =
        result.points().stream()
            .mapToDouble(FitResult.Point::time)
            .filter(time -> time > 0)
            .min()
            .orElse(0);
    Axis axis =
        view.logX && least > 0 && end > least
            ? Axis.log("").between(least, end)
            : Axis.linear("").between(start, end);
    return DoubleStream.concat(
            DoubleStream.of(start),
            DoubleStream.concat(
                IntStream.range(0, start == end ? 0 : POINTS)
                    .mapToDouble(k -> axis.centre(k, POINTS)),
                DoubleStream.of(end)))
        .toArray();
  }
}
