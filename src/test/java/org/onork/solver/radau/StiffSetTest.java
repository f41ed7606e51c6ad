package org.onork.solver.radau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.Reference;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;
import org.onork.support.Json;

/** The standard stiff problems and their like, at every tolerance. */
class StiffSetTest {
  private static final Solver AUTO = Solver.of(Methods.Auto);

  private static double error(double[] found, double[] exact) {
    return IntStream.range(0, exact.length)
        .mapToDouble(i -> Math.abs(found[i] / exact[i] - 1))
        .max()
        .orElseThrow();
  }

  /**
   * The unperturbed end comes from SciPy. The others come from a far tighter run, once that has met
   * it.
   */
  @ParameterizedTest
  @ValueSource(strings = {"robertson", "vanderpol", "oregonator", "hires"})
  void theErrorFollowsTheTolerance(String name) {
    Json reference = Reference.STIFF.get("problems").get(name);
    Model standard = Model.parse(reference.get("text").text());
    Solver tight = Solver.of(Methods.Radau).withTolerance(1e-14);
    double first = standard.problem().initialState()[0];
    assertThat(
            error(
                tight.solve(standard.problem()).finalState(),
                reference.get("end").list().stream().mapToDouble(Reference::number).toArray()))
        .isLessThan(1e-9);
    for (double factor : new double[] {1, 0.993, 0.98}) {
      Problem problem = standard.withConstant("y1(0)", factor * first).problem();
      double[] exact = tight.solve(problem).finalState();
      for (Method method : List.of(Methods.Radau, Methods.Auto)) {
        for (double tolerance = 0.1; tolerance > 0.9e-12; tolerance /= Math.sqrt(10)) {
          assertThat(
                  error(
                      Solver.of(method).withTolerance(tolerance).solve(problem).finalState(),
                      exact))
              .as("%s at %s from %s", method, tolerance, factor)
              .isLessThan(Math.min(300 * tolerance, 0.05));
        }
      }
    }
  }

  @Test
  void robertsonsProblemStaysPositiveForAges() {
    assertThat(AUTO.solve(Models.named("robertson").withEnd("1e21").problem()).finalState()[0])
        .isCloseTo(2083.3 / 1e21, withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Auto", "Radau"})
  void anUnstableEquilibriumIsLeft(String method) {
    Problem hopf =
        Model.parse(
                "b = 1 + t/1000; x' = 1 - (b + 1)*x + x^2*y; y' = b*x - x^2*y; x(0) = 1; y(0) = 1;"
                    + " t = 0..3000")
            .problem();
    double[] late =
        Solver.of(Methods.named(method)).withOutputEvery(0.01).solve(hopf).states().stream()
            .filter(row -> row.time() > 2980)
            .mapToDouble(row -> row.value(0))
            .sorted()
            .toArray();
    assertThat(late[0]).isCloseTo(0.25, within(0.01));
    assertThat(late[late.length - 1]).isCloseTo(6.4, within(0.15));
  }

  @Test
  void aSpeciesThatIsAbsentCostsNoSteps() {
    Solution solution =
        Solver.of(Methods.Radau)
            .solve(Model.parse("x' = -x; y' = 1e9*y*x; x(0) = 1; y(0) = 0; t = 0..10").problem());
    assertThat(solution.statistics().steps()).isLessThan(60);
    assertThat(solution.warnings()).isEmpty();
  }

  /** The expected values come from the equations for log E and log I, which have no deep trough. */
  @Test
  void anEpidemicThatDiesDownIsFollowed() {
    String start = "m = 1/(70*365); t = 0..7500; S(0) = 0.999; ";
    Solution single =
        AUTO.solve(
            Model.parse(start + "S' = m - 0.5*S*I - m*S; I' = 0.5*S*I - (0.1 + m)*I; I(0) = 0.001")
                .problem());
    assertThat(single.finalState()[1]).isCloseTo(5.48642e-101, withinPercentage(1e-3));
    assertThat(single.warnings()).isEmpty();
    double[] logs =
        AUTO.solve(
                Model.parse(
                        start
                            + "S' = m - 0.5*S*exp(J) - m*S; J' = 0.3*exp(L - J) - 0.1; L' ="
                            + " 0.5*S*exp(J - L) - 0.3; J(0) = log(0.001); L(0) = log(0.001)")
                    .problem())
            .finalState();
    assertThat(
            AUTO.solve(
                    Model.parse(
                            start
                                + "S' = m - 0.5*S*I - m*S; I' = 0.3*E - 0.1*I; E' = 0.5*S*I -"
                                + " 0.3*E; I(0) = 0.001; E(0) = 0.001")
                        .problem())
                .finalState()[1])
        .isLessThan(1e-40)
        .isCloseTo(Math.exp(logs[1]), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void aTroughIsFollowedAtALooseToleranceToo(Method method) {
    ModelRuns.assertRight(
        Solver.of(method)
            .withTolerance(1e-4)
            .solve(Model.parse("y' = -25*sin(t)*y; y(0) = 1; t = 0..2*pi").problem()),
        "1",
        0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          z' = 0; at t = 50: z := y*exp(50)  | 1
          z' = log(y)                        | -1800
          z' = y/(y + exp(-t))               | 30
          """)
  void aDecayThatIsMagnifiedIsFollowed(String reader, String expected) {
    ModelRuns.assertRight(
        ModelRuns.solve(Methods.Auto, reader + "; y' = -y; y(0) = 1; z(0) = 0; t = 0..60"),
        expected,
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a' = -a; b' = -b; when a > 2: stop",
        "a' = -a; b' = a - 2*b",
        "a' = -a*b; b' = -a*b",
        "a' = b; b' = -a - b"
      })
  void aPlainDecayIsNotFollowedBelowTheRounding(String equations) {
    assertThat(
            Solver.of(Methods.Radau)
                .solve(Model.parse(equations + "; a(0) = 1; b(0) = 2; t = 0..1e4").problem())
                .statistics()
                .steps())
        .isLessThan(200);
  }

  @Test
  void aTotalOverManyComponentsCostsNoSteps() {
    Solution solution =
        Solver.of(Methods.Radau)
            .withTolerance(1e-6)
            .solve(
                Model.parse(
                        "n = 2001; s' = sum(u[j] for j = 1..n); s(0) = 0; u[i]' = -u[i] for i ="
                            + " 1..n; u[i](0) = 1 for i = 1..n; t = 0..5")
                    .problem());
    assertThat(solution.finalState()[0]).isCloseTo(2001 * -Math.expm1(-5), withinPercentage(1e-4));
    assertThat(solution.statistics().steps()).isLessThan(12);
  }

  @Test
  void manyDigitsOfAVeryStiffProblemTakeFewSteps() {
    Model model =
        Model.parse("u' = -1e8*(u - v^3) - 3*v^3; v' = -u/v^2; u(0) = 1; v(0) = 1; t = 0..2");
    Solution solution =
        AUTO.withTolerance(1e-30).withMaxSteps(500).solve(model.problem(Arithmetics.digits(42)));
    assertThat(ModelRuns.error(solution, "exp(-6), exp(-2)", Arithmetics.QUAD)).isLessThan(1e-28);
  }
}
