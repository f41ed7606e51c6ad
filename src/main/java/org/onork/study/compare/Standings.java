package org.onork.study.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Methods;
import org.onork.report.Figures;
import org.onork.report.Labels;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.study.measure.Accuracies;
import org.onork.study.measure.Curve;
import org.onork.study.measure.Sweep;
import org.onork.study.measure.Work;

/** The outcome of a {@link Comparison} on one problem, as tables and plots. */
final class Standings {
  private final Sweep.Plan plan;
  private final List<Sweep> sweeps;
  private final Map<String, Curve> work;
  private final Map<String, Curve> time;
  private final OptionalDouble wanted;
  private final List<String> remarks;
  private final double spread;
  private final Table runs;

  /** Those that at least one method reaches. */
  private final List<Double> accuracies;

  Standings(Sweep.Plan plan, List<Sweep> sweeps, Stopwatch.Times times, OptionalDouble wanted) {
    spread = times.spread();
    runs = new Table("method", "tolerance", "evaluations", "microseconds", "error");
    sweeps.forEach(
        sweep ->
            sweep
                .runs()
                .forEach(
                    run ->
                        runs.row(
                            sweep.name(),
                            Figures.of(run.tolerance(), 4),
                            run.evaluations(),
                            Figures.of(1e6 * Work.of(times.seconds(), run), 4),
                            Figures.of(run.error(), 4))));
    this.wanted = wanted;
    this.plan = plan;
    this.sweeps = sweeps;
    remarks =
        Stream.of(
                failures(),
                sweeps.stream().flatMap(sweep -> sweep.remark().stream()),
                amplification(),
                Stream.of(
                        "Taylor's count is that of its coefficients, each of which costs more than"
                            + " an evaluation. Compare its time.")
                    .filter(
                        remark ->
                            sweeps.stream()
                                .anyMatch(sweep -> sweep.name().equals(Methods.Taylor.name()))),
                plan.subject().derivativeWarning().stream())
            .flatMap(each -> each)
            .toList();
    work = Sweep.curves(sweeps, Sweep::curve);
    time =
        Sweep.curves(
            sweeps,
            sweep ->
                Curve.of(
                    sweep.runs(), run -> 1e6 * Work.of(times.seconds(), run), Sweep.Run::error));
    int reach = (int) -Math.log10(plan.tightest());
    int stride = reach > 24 ? Math.max(5, 5 * (reach / 32)) : reach > 16 ? 4 : 2;
    IntStream digits =
        IntStream.rangeClosed(
                stride == 2 && plan.tightest() < 1e-6 ? 2 : 1, stride > 4 ? reach / stride : 7)
            .map(k -> stride * k);
    accuracies =
        Accuracies.ladder(digits, wanted).stream()
            .filter(accuracy -> reaching(work, accuracy) > 0)
            .toList();
  }

  private static long reaching(Map<String, Curve> curves, double accuracy) {
    return curves.values().stream().filter(curve -> curve.fittedCostOf(accuracy) > 0).count();
  }

  /** About the wanted accuracy, or else the tightest that at least half of the methods reach. */
  String finding() {
    String name = plan.subject().name;
    double accuracy =
        wanted.orElse(
            accuracies.stream()
                .filter(a -> 2 * reaching(work, a) >= work.size())
                .reduce(accuracies.isEmpty() ? 1e-4 : accuracies.get(0), Math::min));
    if (reaching(work, accuracy) == 0) {
      return String.format(
          "On %s in %s no method reaches an error of %s.",
          name, plan.arithmetic(), Figures.brief(accuracy));
    }
    Map<String, Curve> counted = new LinkedHashMap<>(work);
    // A coefficient of a series is no evaluation of f.
    if (reaching(work, accuracy) > 1) {
      counted.remove(Methods.Taylor.name());
    }
    Map.Entry<String, Curve> fewest = cheapest(counted, accuracy);
    Map.Entry<String, Curve> fastest = cheapest(time, accuracy);
    double least = fastest.getValue().fittedCostOf(accuracy);
    List<String> level =
        time.keySet().stream()
            .filter(
                other ->
                    !other.equals(fastest.getKey())
                        && Work.of(time, other).fittedCostOf(accuracy) < (1 + 2 * spread) * least)
            .toList();
    return String.format(
        "For an error of %s on %s in %s, %s needs the fewest evaluations (%s) and %sthe least time"
            + " (%s).%s",
        Figures.brief(accuracy),
        name,
        plan.arithmetic(),
        fewest.getKey(),
        Figures.count(fewest.getValue().fittedCostOf(accuracy)),
        fastest.getKey().equals(fewest.getKey()) ? "" : fastest.getKey() + " ",
        Figures.duration(least / 1e6),
        level.isEmpty()
            ? ""
            : " That time cannot be told apart from that of "
                + String.join(" or ", level)
                + ", since times vary by "
                + Figures.count(100 * spread)
                + "% here.");
  }

  private static Map.Entry<String, Curve> cheapest(Map<String, Curve> curves, double accuracy) {
    // NaN, for an accuracy that is not reached, sorts last.
    return Collections.min(
        curves.entrySet(),
        Comparator.comparingDouble(entry -> entry.getValue().fittedCostOf(accuracy)));
  }

  String summary() {
    return Stream.concat(
            Stream.of(
                finding(),
                table("Evaluations", work, Figures::count).toText(),
                table("Time", time, microseconds -> Figures.duration(microseconds / 1e6)).toText()),
            remarks.stream())
        .collect(Collectors.joining("\n\n"));
  }

  void writeTo(Page page, Labels labels) {
    String name = plan.subject().name;
    page.heading(name + " in " + plan.arithmetic())
        .figure(
            name + "-work",
            labels.applyTo(
                Sweep.plot("Error against evaluations: " + name, "evaluations of f and Df", work)))
        .figure(
            name + "-time",
            labels
                .withAxes(null, labels.up())
                .applyTo(Sweep.plot("Error against time: " + name, "microseconds", time)))
        .data(name + "-runs", "Each run with its tolerance, as CSV", runs)
        .paragraph("The cost of each accuracy follows. A dash marks one that was not reached.")
        .table(table("Evaluations", work, Figures::count))
        .table(table("Time", time, microseconds -> Figures.duration(microseconds / 1e6)));
    remarks.forEach(page::paragraph);
    page.paragraph(plan.reference().description());
    plan.subject().describe(page);
  }

  private Table table(String unit, Map<String, Curve> curves, DoubleFunction<String> format) {
    Table table = new Table(Table.cells(List.of(unit), accuracies, Figures::brief));
    curves.forEach(
        (name, curve) ->
            table.row(
                Table.cells(
                    List.of(name + (curve.points().isEmpty() ? " (failed)" : "")),
                    accuracies,
                    accuracy -> format.apply(curve.fittedCostOf(accuracy)))));
    return table;
  }

  /** Explains a table with few columns. */
  private Stream<String> amplification() {
    double least =
        sweeps.stream()
            .flatMap(sweep -> sweep.runs().stream())
            .mapToDouble(Sweep.Run::error)
            .min()
            .orElse(0);
    return least > Math.max(1e-8, 1e4 * plan.tightest())
        ? Stream.of(
            "No run comes nearer than "
                + Figures.rough(least)
                + ". The problem amplifies errors, or needs more steps than a comparison allows."
                + " Try a shorter interval, or a wider precision.")
        : Stream.empty();
  }

  private Stream<String> failures() {
    return sweeps.stream()
        .flatMap(
            sweep ->
                sweep
                    .failure()
                    .map(
                        why ->
                            sweep.name()
                                + (sweep.runs().isEmpty()
                                    ? " failed: "
                                    : " failed at its tightest settings: ")
                                + why)
                    .stream());
  }
}
