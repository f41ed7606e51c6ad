package org.onork.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series;
import org.onork.report.Series.Kind;
import org.onork.report.Table;
import org.onork.report.WholeFile;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the sections whose names match the first argument, and prints their tables in Markdown. */
public final class Benchmarks {
  private static final List<Integer> SIZES =
      List.of(3, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000);
  private static final Map<String, String> GROWING =
      new TreeMap<>(
          Map.of("Commons Math RK4", "commons", "OnoRK RK4", "RK4", "OnoRK RKN6", "RKN6"));
  private static final List<String> LENGTHENED =
      List.of("DP54/rigid", "RKD6/rigid", "RKN6/rigid", "RKN6/lorenz1000", "commons/rigid");

  private Benchmarks() {}

  public static void main(String[] arguments) throws RunnerException, IOException {
    Predicate<String> wanted = Pattern.compile(arguments[0]).asMatchPredicate();
    Map<String, List<Race>> races = Race.bySection();
    races.keySet().removeIf(wanted.negate());
    List<String> workloads = new ArrayList<>();
    races.values().stream()
        .flatMap(List::stream)
        .forEach(race -> workloads.addAll(List.of(race.ours(), race.other())));
    if (wanted.test("growth")) {
      SIZES.forEach(
          size -> GROWING.values().forEach(solver -> workloads.add(growing(solver, size))));
    }
    if (wanted.test("steps")) {
      LENGTHENED.forEach(name -> workloads.addAll(List.of("adaptive/" + name, "tenfold/" + name)));
    }

    Timings timings = new Timings(workloads.stream().distinct().toList());
    Page page = new Page();
    races.forEach((section, rows) -> page.heading(section).table(table(rows, timings)));
    if (wanted.test("growth")) {
      growth(page, timings);
    }
    if (wanted.test("steps")) {
      page.heading("steps").table(steps(timings));
    }
    addLongJobs(page, wanted);
    String markdown =
        page.toMarkdown(
            "Benchmarks",
            "Java "
                + Runtime.version()
                + ", "
                + Runtime.getRuntime().availableProcessors()
                + " processors.");
    System.out.println(markdown);
    Map<String, String> files = new HashMap<>(page.attachments());
    files.put("report.md", markdown);
    WholeFile.writeAll(Path.of(arguments[1]), files);
  }

  private static Table table(List<Race> races, Timings timings) {
    Table table = new Table("Work", "Ours, ns", "Other, ns", "Times as fast");
    for (Race race : races) {
      double ours = race.nanos(timings, race.ours());
      double other = race.nanos(timings, race.other());
      table.row(race.label(), nanos(ours), nanos(other), Figures.of(other / ours, 3));
    }
    return table;
  }

  private static String growing(String solver, int size) {
    return "fixed/" + solver + (size == 3 ? "/rigid" : "/lorenz" + size);
  }

  private static void growth(Page page, Timings timings) {
    Plot plot =
        new Plot(
            "Time for one evaluation of one equation, with fixed steps",
            Axis.log("equations"),
            Axis.log("nanoseconds"));
    Table table = new Table(Table.cells(List.of("Equations"), SIZES, Figures::count));
    GROWING.forEach(
        (label, solver) -> {
          List<Series.Point> points =
              Series.points(
                  SIZES,
                  size -> size,
                  size -> timings.nanosPerEvaluation(growing(solver, size)) / size);
          plot.add(label, Kind.JOINED, points);
          table.row(Table.cells(List.of(label), points, point -> Figures.rough(point.y())));
        });
    page.heading("growth").figure("growth", plot).table(table);
  }

  private static Table steps(Timings timings) {
    Table table =
        new Table(
            "Solver and system",
            "Evaluations",
            "ns for each",
            "Bytes",
            "Evaluations, tenfold",
            "ns for each",
            "Bytes");
    for (String name : LENGTHENED) {
      List<String> row = new ArrayList<>(List.of(name));
      for (String workload : List.of("adaptive/" + name, "tenfold/" + name)) {
        row.addAll(
            List.of(
                Figures.count(timings.evaluations(workload)),
                nanos(timings.nanosPerEvaluation(workload)),
                Figures.count(timings.bytesPerSolve(workload))));
      }
      table.row(row);
    }
    return table;
  }

  private static String nanos(double value) {
    return value < 100 ? Figures.fixed(value, 1) : Figures.count(value);
  }

  /** These are too long for JMH, and take turns in this JVM. */
  private static void addLongJobs(Page page, Predicate<String> wanted) throws IOException {
    if (wanted.test("stiff")) {
      StiffBenchmarks.addTo(page);
    }
    if (wanted.test("cvode") && System.getenv("ONO_CVODE") != null) {
      CvodeBenchmarks.addTo(page, System.getenv("ONO_CVODE"), problem -> true);
    }
    if (wanted.test("heyoka") && System.getenv("ONO_HEYOKA") != null) {
      HeyokaBenchmarks.addTo(page, System.getenv("ONO_HEYOKA"), problem -> true);
    }
    if (wanted.test("ensembles") && System.getenv("ONO_HEYOKA") != null) {
      EnsembleBenchmarks.addTo(page, System.getenv("ONO_HEYOKA"));
    }
    if (wanted.test("odeint") && System.getenv("ONO_ODEINT") != null) {
      OdeintBenchmarks.addTo(page, System.getenv("ONO_ODEINT"));
    }
    if (wanted.test("double-double")) {
      ModelBenchmarks.addDoubleDouble(page);
    }
    if (wanted.test("conditions")) {
      ModelBenchmarks.addConditions(page);
    }
    if (wanted.test("large-models")) {
      ModelBenchmarks.addLargeModels(page);
    }
    if (wanted.test("order-ten")) {
      ModelBenchmarks.addOrderTen(page);
    }
    if (wanted.test("repeated")) {
      RepeatedBenchmarks.addTo(page);
    }
  }
}
