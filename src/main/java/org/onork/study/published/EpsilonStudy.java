package org.onork.study.published;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Models;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;
import org.onork.report.Axis;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Plot;
import org.onork.report.Series.Kind;
import org.onork.report.Series.Point;
import org.onork.report.Table;
import org.onork.solver.Offset;
import org.onork.solver.Solver;
import org.onork.study.measure.Curve;
import org.onork.study.measure.Findings;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Work;

/** The error that a difference causes against its offset δ, with Ono's choice marked. */
public final class EpsilonStudy {
  private static final List<Arithmetic<?>> PRECISIONS =
      List.of(
          Arithmetics.HEX6,
          Arithmetics.HEX14,
          Arithmetics.DOUBLE,
          Arithmetics.DOUBLE_DOUBLE,
          Arithmetics.HEX28,
          Arithmetics.QUAD);
  private static final Arithmetic<?> UNROUNDED = Arithmetics.digits(50);

  /** Rounding errors are erratic, so each point is a mean over this many counts of steps. */
  private static final int SAMPLES = 4;

  /** δ goes this many half decades to each side of Ono's. */
  private static final int REACH = 12;

  private record Setting(String title, StudiedProblem subject, int fewestSteps, Method method) {}

  private enum Shown {
    ADDED,
    WHOLE
  }

  private record Case(Setting setting, Arithmetic<?> arithmetic) {}

  /**
   * Against δ: what the difference and rounding add to the limiting formula, and the whole error.
   */
  private record Errors(Curve added, Curve total, double offset) {
    Point chosen(Curve curve) {
      return curve.where(point -> point.x() == offset).points().get(0);
    }

    /** Each point is averaged with its neighbours, so that one lucky δ does not win. */
    Curve smoothed() {
      List<Point> points = added.points();
      return Curve.of(
          IntStream.range(1, points.size() - 1).boxed().toList(),
          i -> points.get(i).x(),
          i -> StrictMath.cbrt(points.get(i - 1).y() * points.get(i).y() * points.get(i + 1).y()));
    }

    Point best() {
      return Collections.min(smoothed().points(), Comparator.comparingDouble(Point::y));
    }

    double penalty() {
      return chosen(smoothed()).y() / best().y();
    }
  }

  private EpsilonStudy() {}

  public static Findings run(Work work) {
    StudiedProblem first = StudiedProblem.symbolic("ono1", Models.named("ono1"));
    StudiedProblem second = StudiedProblem.symbolic("ono2", Models.named("ono2").withEnd("8"));
    List<Setting> settings =
        Stream.of(Methods.RKN6, Methods.RKN5)
            .flatMap(
                method ->
                    Stream.of(
                        new Setting("Example 1", first, 15, method),
                        new Setting("Example 2", second, 63, method)))
            .toList();
    List<Case> cases =
        settings.stream()
            .flatMap(setting -> PRECISIONS.stream().map(a -> new Case(setting, a)))
            .toList();
    Map<Case, Errors> errors = work.map(0.9, cases, EpsilonStudy::measure);

    Claims claims = claims(settings, errors);
    Page page = new Page();
    page.heading("The paper beside our figures")
        .table(claims.table())
        .heading("The error that the difference adds");
    settings.forEach(
        setting ->
            page.figure(
                setting.method + "-" + setting.subject.name, plot(setting, errors, Shown.ADDED)));
    page.table(table(errors))
        .heading("The whole error")
        .paragraph(
            "At these steps truncation hides the difference over a wide range of δ, the wider the"
                + " more digits there are.")
        .figure("total", plot(settings.get(0), errors, Shown.WHOLE));
    new SecondOrderOffset().writeTo(page, work, 0.1);
    page.heading("Method")
        .paragraph(
            "The added error is the distance from the limiting formula, run with the same steps at"
                + " 50 digits. To the right of its minimum it is the difference's truncation, and"
                + " to the left its rounding. Each point is a root mean square over "
                + SAMPLES
                + " counts of steps, from 15 for Example 1 and from 63 for Example 2, which is cut"
                + " at t = 8. In the table each point is the geometric mean of three neighbours, so"
                + " that no lucky δ wins. Errors are relative to the size of the solution.");
    double[] penalties = errors.values().stream().mapToDouble(Errors::penalty).sorted().toArray();
    return new Findings(
        "The offset of the difference",
        String.format(
            "RKN5 and RKN6 approximate a derivative by a difference over the offset δ = εh. This"
                + " study varies δ, and measures the error that the difference adds. Across %s"
                + " precisions and both examples, that error is %s times as large with Ono's δ as"
                + " with the best one, and the median is %s. %s",
            PRECISIONS.size(),
            range(errors.values()),
            Figures.rough(penalties[penalties.length / 2]),
            claims.tally()),
        page);
  }

  private static Claims claims(List<Setting> settings, Map<Case, Errors> errors) {
    Claims claims = new Claims();
    for (Setting setting : settings) {
      List<Errors> found =
          PRECISIONS.stream().map(a -> Work.of(errors, new Case(setting, a))).toList();
      List<Boolean> near = found.stream().map(each -> each.penalty() <= 10).toList();
      claims.add(
          "δ = 8 r^(-q/2) balances the errors of "
              + setting.method
              + "'s difference ("
              + setting.title
              + ")",
          range(found) + " times the least added error",
          "at most 10 in each precision",
          near);
    }
    List<Errors> onFirst =
        PRECISIONS.stream().map(a -> Work.of(errors, new Case(settings.get(0), a))).toList();
    claims.add(
        "The best δ goes as the square root of the precision",
        "slope " + Figures.fixed(scaling(onFirst), 2) + " against r^(-q), for RKN6 on Example 1",
        "within 0.1 of 0.5",
        Math.abs(scaling(onFirst) - 0.5) <= 0.1);
    return claims;
  }

  private static Table table(Map<Case, Errors> errors) {
    Table table =
        new Table(
            "Problem",
            "Formula",
            "Precision",
            "Ono's δ",
            "Best δ",
            "Added error, Ono's",
            "Added error, best",
            "Ratio");
    errors.forEach(
        (each, found) ->
            table.row(
                each.setting.title,
                each.setting.method,
                each.arithmetic,
                Figures.rough(found.offset),
                Figures.rough(found.best().x()),
                Figures.rough(found.chosen(found.smoothed()).y()),
                Figures.rough(found.best().y()),
                Figures.rough(found.penalty())));
    return table;
  }

  private static String range(Collection<Errors> found) {
    double[] sorted = found.stream().mapToDouble(Errors::penalty).sorted().toArray();
    return Figures.rough(sorted[0]) + " to " + Figures.rough(sorted[sorted.length - 1]);
  }

  private static double scaling(List<Errors> found) {
    return Curve.of(found, each -> each.offset * each.offset, each -> each.best().x()).slope();
  }

  private static Errors measure(Case of) {
    Setting setting = of.setting;
    ReferenceSolution reference = References.of(setting.subject, 1e-12);
    List<Integer> counts =
        IntStream.range(0, SAMPLES).mapToObj(i -> setting.fewestSteps + i).toList();
    List<State> limits =
        counts.stream()
            .map(
                steps ->
                    Solver.of(setting.method.limit())
                        .withSteps(steps)
                        .solve(setting.subject.in(UNROUNDED))
                        .last())
            .toList();
    double chosen = of.arithmetic.paperOffset().doubleValue();
    List<Point> added = new ArrayList<>();
    List<Point> total = new ArrayList<>();
    for (int k = -REACH; k <= REACH; k++) {
      double offset = chosen * StrictMath.pow(10, k / 2.0);
      // The solver would raise a δ that t cannot resolve, and lower one beyond half a step.
      if (offset > 8 * of.arithmetic.unitRoundoff().doubleValue() && offset < 0.025) {
        Solver solver =
            Solver.of(setting.method).withOffset(k == 0 ? Offset.PAPER : Offset.of(offset));
        List<State> states =
            counts.stream()
                .map(
                    steps ->
                        solver.withSteps(steps).solve(setting.subject.in(of.arithmetic)).last())
                .toList();
        added.add(
            new Point(
                offset, rootMeanSquare(i -> reference.between(states.get(i), limits.get(i)))));
        total.add(new Point(offset, rootMeanSquare(i -> reference.error(states.get(i)))));
      }
    }
    return new Errors(new Curve(added), new Curve(total), chosen);
  }

  private static double rootMeanSquare(IntToDoubleFunction sample) {
    return Math.sqrt(
        IntStream.range(0, SAMPLES).mapToDouble(sample).map(x -> x * x).sum() / SAMPLES);
  }

  private static Plot plot(Setting setting, Map<Case, Errors> errors, Shown shown) {
    String what = shown == Shown.ADDED ? "added error" : "whole error";
    Function<Errors, Curve> curve = shown == Shown.ADDED ? Errors::added : Errors::total;
    Plot plot =
        new Plot(
            setting.method + " on " + setting.title + ": " + what + " against δ",
            Axis.log("offset δ"),
            Axis.log(what));
    List<Point> chosen = new ArrayList<>();
    for (Arithmetic<?> arithmetic : PRECISIONS) {
      Errors found = Work.of(errors, new Case(setting, arithmetic));
      plot.add(arithmetic.name(), Kind.JOINED, curve.apply(found).sizes());
      chosen.add(found.chosen(curve.apply(found)));
    }
    Point inDouble = chosen.get(PRECISIONS.indexOf(Arithmetics.DOUBLE));
    if (shown == Shown.ADDED) {
      plot.guide(
              "slope 1", new Point(inDouble.x() * 1e-4, inDouble.y() * 1e-6), inDouble.x() * 1e2, 1)
          .guide(
              "slope −1",
              new Point(inDouble.x() * 1e-11, inDouble.y() * 1e6),
              inDouble.x() * 1e-6,
              -1);
    }
    return plot.add("Ono's δ", Kind.MARKS, chosen);
  }
}
