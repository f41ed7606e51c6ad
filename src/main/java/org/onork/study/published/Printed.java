package org.onork.study.published;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.analysis.Analysis;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.report.Figures;
import org.onork.report.Table;
import org.onork.study.measure.Work;

/**
 * A figure as it was published, with the way to compute it.
 *
 * @param value with the digits that were printed
 */
record Printed(Method method, Figure figure, String value) {
  enum Figure {
    ERROR_NORM("principal error norm", a -> a.formula().errorNorm()),
    ERROR_TERMS("error terms", a -> a.formula().errorTerms().size()),
    ERROR_TERMS_ZERO("error terms that vanish", a -> a.formula().errorTermsZero()),
    EMBEDDED_NORM("error norm, embedded", a -> a.embedded().get(0).formula().errorNorm()),
    SECOND_EMBEDDED_NORM(
        "error norm, second embedded", a -> a.embedded().get(1).formula().errorNorm()),
    LINKING_MAX("largest linking coefficient", Analysis::linkingMax),
    LINKING_NORM("2-norm of the linking coefficients", Analysis::linkingNorm),
    REAL_INTERVAL("real interval", a -> a.formula().realInterval()),
    EMBEDDED_INTERVAL("real interval, embedded", a -> a.embedded().get(0).formula().realInterval()),
    SECOND_EMBEDDED_INTERVAL(
        "real interval, second embedded", a -> a.embedded().get(1).formula().realInterval()),
    IMAGINARY_FROM("imaginary interval, from", a -> a.formula().imagIntervals().get(0).from()),
    IMAGINARY_TO("imaginary interval, to", a -> a.formula().imagIntervals().get(0).to()),
    B("B", a -> a.embedded().get(0).b()),
    C("C", a -> a.embedded().get(0).c()),
    MU_PI("μ at π", a -> a.embedded().get(0).mu(Math.PI).orElseThrow());

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // These functions capture nothing.
    private final ToDoubleFunction<Analysis> compute;

    Figure(String label, ToDoubleFunction<Analysis> compute) {
      this.label = label;
      this.compute = compute;
    }
  }

  /** From Peter Stone's sheets of 19 and 20 December 2012. */
  static final List<Printed> STONE =
      Stream.concat(
              row(
                  Methods.PP54,
                  "2.721519359e-4 20 7 7.914997787e-4 16.89455910 28.73236849 -3.3865 -3.7519 0"
                      + " 0.8523",
                  Figure.ERROR_NORM,
                  Figure.ERROR_TERMS,
                  Figure.ERROR_TERMS_ZERO,
                  Figure.EMBEDDED_NORM,
                  Figure.LINKING_MAX,
                  Figure.LINKING_NORM,
                  Figure.REAL_INTERVAL,
                  Figure.EMBEDDED_INTERVAL,
                  Figure.IMAGINARY_FROM,
                  Figure.IMAGINARY_TO),
              row(
                  Methods.BS54,
                  "2.216932779e-5 1.059545827e-4 1.061549778e-4 1.163751542 2.226937100 -3.9879"
                      + " -4.04765 -3.9983 0 1.6643",
                  Figure.ERROR_NORM,
                  Figure.EMBEDDED_NORM,
                  Figure.SECOND_EMBEDDED_NORM,
                  Figure.LINKING_MAX,
                  Figure.LINKING_NORM,
                  Figure.REAL_INTERVAL,
                  Figure.EMBEDDED_INTERVAL,
                  Figure.SECOND_EMBEDDED_INTERVAL,
                  Figure.IMAGINARY_FROM,
                  Figure.IMAGINARY_TO))
          .toList();

  /** Table 4 of Higham and Hall. */
  static final List<Printed> HIGHAM_HALL =
      Stream.of(
              tableFour(Methods.HHEq1, "1.80e-3 1.7 1.1 0.925"),
              tableFour(Methods.HHEq2, "9.38e-4 1.0 0.14 0.998"),
              tableFour(Methods.HHEq3, "2.49e-3 1.0 0.38 0.731"),
              tableFour(Methods.DP54, "3.99e-4 1.5 0.19 1.02"),
              tableFour(Methods.DP54S, "1.81e-3 5.0 1.3 2.08"),
              tableFour(Methods.DP54C, "1.49e-3 2.8 1.2 1.60"),
              tableFour(Methods.Fehlberg45, "3.36e-3 3.2 0.16 0.985"))
          .flatMap(Function.identity())
          .toList();

  private static Stream<Printed> tableFour(Method method, String values) {
    return row(method, values, Figure.ERROR_NORM, Figure.B, Figure.C, Figure.MU_PI);
  }

  private static Stream<Printed> row(Method method, String values, Figure... figures) {
    String[] each = values.split(" ", -1);
    return IntStream.range(0, figures.length)
        .mapToObj(i -> new Printed(method, figures[i], each[i]));
  }

  double computed(Map<Method, Analysis> analyses) {
    return figure.compute.applyAsDouble(Work.of(analyses, method));
  }

  boolean agrees(Map<Method, Analysis> analyses) {
    return Claims.agrees(computed(analyses), value);
  }

  /** Shows one digit more than was printed, so that a reader sees how a figure rounds. */
  static Table table(List<Printed> figures, Map<Method, Analysis> analyses) {
    Table table = new Table("Pair", "Figure", "Published", "Computed", "Verdict");
    for (Printed printed : figures) {
      double computed = printed.computed(analyses);
      String shown =
          printed.value.contains(".")
              ? Figures.of(computed, new BigDecimal(printed.value).precision() + 1)
              : Figures.full(computed);
      table.row(
          printed.method,
          printed.figure.label,
          printed.value,
          shown,
          printed.agrees(analyses) ? "agrees" : "differs");
    }
    return table;
  }
}
