package org.onork.study.precision;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.report.Axis;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Kind;

/** The figures of a precision study that show errors against the step. */
record ErrorPlots(String name, List<ErrorParts> cases) {
  /** Returns all methods in one precision. */
  Plot inPrecision(Arithmetic<?> arithmetic) {
    return totals(
        name + " in " + arithmetic,
        each -> each.arithmetic().equals(arithmetic),
        each -> each.method().name());
  }

  /** Returns Ono's own figure, which has one method in all precisions. */
  Plot ofMethod(Method method) {
    return totals(
        name + " with " + method,
        each -> each.method().equals(method),
        each -> each.arithmetic().toString());
  }

  private Plot totals(
      String title, Predicate<ErrorParts> wanted, Function<ErrorParts, String> label) {
    Plot plot = new Plot(title, Axis.log("step h"), Axis.log("error at the end"));
    List<ErrorParts> shown = cases.stream().filter(wanted).toList();
    for (ErrorParts each : shown) {
      plot.add(
          label.apply(each) + (each.rows().isEmpty() ? " (failed)" : ""),
          Kind.JOINED,
          each.curve(ErrorParts.Row::total).sizes());
      List<Series.Point> forecast = each.forecast().sizes();
      if (forecast.size() > 1) {
        plot.add(label.apply(each) + ", forecast, not measured", Kind.FORECAST, forecast);
      }
    }
    shown.stream()
        .filter(each -> each.rows().size() > 4)
        .max(Comparator.comparingInt(each -> each.method().order()))
        .ifPresent(
            each -> {
              ErrorParts.Row row = each.rows().get(Math.max(2, each.rows().size() / 3));
              plot.guide(
                  "slope " + each.method().order(),
                  new Series.Point(2 * row.step(), row.total()),
                  row.step() / 2,
                  each.method().order());
            });
    return plot;
  }

  static Plot parts(ErrorParts each) {
    Plot plot =
        new Plot(
                each.method() + " in " + each.arithmetic() + ": the parts of the error",
                Axis.log("step h"),
                Axis.log("error at the end"))
            .add("E_F, truncation", Kind.JOINED, each.curve(ErrorParts.Row::truncation).sizes())
            .add("E_r, rounding", Kind.JOINED, each.curve(ErrorParts.Row::rounding).sizes());
    if (each.method().usesDifferences()) {
      plot.add("E_N, difference", Kind.JOINED, each.curve(ErrorParts.Row::difference).sizes());
    }
    return plot.add("total", Kind.LINE, each.curve(ErrorParts.Row::total).sizes());
  }
}
