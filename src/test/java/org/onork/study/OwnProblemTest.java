package org.onork.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.ode.Event;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Problem;
import org.onork.solver.Solver;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.References;
import org.onork.study.measure.StudiedProblem;

class OwnProblemTest {
  private static final String LOGISTIC = "y' = y*(1 - y); y(0) = 1/10; t = 0..5";
  private static final double AT_THE_END = 1 / (1 + 9 * Math.exp(-5));

  private static <T extends Number> InitialValueProblem<T, ?> logistic(Arithmetic<T> a) {
    return Problem.of(
        a,
        (t, y, dy) -> dy[0] = a.multiply(y[0], a.subtract(a.of(1), y[0])),
        0,
        List.of(a.parse("0.1")),
        5);
  }

  private static PrecisionStudy study(Subject subject, Method method, Arithmetic<?>... precisions) {
    return PrecisionStudy.of(subject)
        .withBudget(Duration.ofSeconds(2))
        .withMethods(List.of(method))
        .withPrecisions(List.of(precisions));
  }

  @ParameterizedTest
  @CsvSource({"1e-9, double", "1e-17, dd", "1e-24, dd"})
  void followingTheAdviceGivesTheAccuracy(double accuracy, String precision) {
    Model model = Model.parse(LOGISTIC);
    String advice =
        study(
                Subject.of("logistic", model),
                Methods.RKD6,
                Arithmetics.DOUBLE,
                Arithmetics.DOUBLE_DOUBLE)
            .withAccuracy(accuracy)
            .run()
            .summary();

    Matcher steps =
        Pattern.compile("take RKD6 in " + precision + " with ([\\d,]+) steps").matcher(advice);
    assertThat(steps.find()).as(advice).isTrue();
    Arithmetic<Apfloat> wide = Arithmetics.digits(40);
    Apfloat got =
        Solver.of(Methods.RKD6)
            .withSteps(Long.parseLong(steps.group(1).replace(",", "")))
            .solve(model.problem(Arithmetics.named(precision)))
            .finalState(wide)[0];
    Apfloat exact = wide.of(model.evaluate("1/(1 + 9*exp(-5))", wide));
    assertThat(Math.abs(got.subtract(exact).doubleValue())).isBetween(accuracy / 3, accuracy);
  }

  @Test
  void adaptiveAdviceHoldsForEachComponentInItsOwnUnits() {
    Model model =
        Model.parse(
            "big' = 1; small' = -small/(1e-4 + t^2)/100; big(0) = 1e5; small(0) = 1e-4; t = 0..9");
    String advice =
        study(Subject.of("units", model), Methods.DP54, Arithmetics.DOUBLE)
            .withAccuracy(1e-8)
            .run()
            .summary();

    Matcher tolerances = Pattern.compile("with tolerance (\\S+) ").matcher(advice);
    assertThat(tolerances.find()).as(advice).isTrue();
    Solver solver = Solver.of(Methods.DP54).withTolerance(Double.valueOf(tolerances.group(1)));
    assertThat(solver.solve(model.problem()).finalState()[1])
        .isCloseTo(1e-4 * Math.exp(-Math.atan(900)), within(1e-8 * 1e-4));
  }

  @Test
  void aComparisonSetsRecordedEventsAsideAndDoubtsAWrongJacobian() {
    Problem problem =
        Problem.of((t, y, dy) -> dy[0] = t - y[0], 0, new double[] {1}, 1)
            .withJacobian((t, y, dfdy, dfdt) -> dfdy[0][0] = -1)
            .withEvent(Event.record((t, y) -> t - 0.5, Event.Direction.ANY));

    String summary =
        Comparison.of(Subject.of("forced", problem))
            .withMethods(List.of(Methods.RKN6))
            .withPeers(List.of(Peer.BULIRSCH_STOER))
            .withAccuracy(3e-7)
            .run()
            .summary();

    assertThat(summary)
        .startsWith("For an error of 3e-7")
        .contains("derivative looks wrong", "dfdt[0]")
        .doesNotContain("failed");
  }

  @Test
  void aComputedReferenceGivesTheErrorsThatAClosedFormDoes() {
    Report computed =
        study(Subject.of("a", OwnProblemTest::logistic), Methods.RKN6, Arithmetics.DOUBLE).run();
    Report closed =
        study(
                Subject.of("b", Model.parse(LOGISTIC + "; exact y = 1/(1 + 9*exp(-t))")),
                Methods.RKN6,
                Arithmetics.DOUBLE)
            .run();

    assertThat(computed.summary()).contains("A second run", "agrees with it to");
    assertThat(closed.summary()).contains("against the exact solution");
    for (String part : List.of("total", "E_N, difference")) {
      assertThat(StudiesTest.series(computed, "parts-rkn6-double", part).get(3))
          .isCloseTo(
              StudiesTest.series(closed, "parts-rkn6-double", part).get(3), withinPercentage(1));
    }
  }

  @Test
  void aProblemOnDoublesIsStudiedWithTheMethodsThatItCanServe() {
    Problem problem = Problem.of((t, y, dy) -> dy[0] = y[0] * (1 - y[0]), 0, new double[] {0.1}, 5);
    Subject subject = Subject.of("plain", problem).withExactEnd(List.of(AT_THE_END));

    assertThat(PrecisionStudy.of(subject).withBudget(Duration.ofSeconds(2)).run().summary())
        .containsPattern("RKN5 +double +(4\\.[89]|5\\.[01])")
        .doesNotContain("RKD6");
    assertThatIllegalArgumentException()
        .isThrownBy(study(subject, Methods.RKN6, Arithmetics.QUAD)::run)
        .withMessageContaining("double alone");
  }

  @ParameterizedTest
  @CsvSource({
    "sign(t - 0.97), abs(t - 0.97) - 0.97",
    "abs(t - 1/3), (t - 1/3)*abs(t - 1/3)/2 + 1/18"
  })
  void theReferenceSeesACornerOfF(String slope, String integral) {
    String text = "y' = " + slope + "; y(0) = 0; t = 0..1";
    ReferenceSolution computed =
        References.of(StudiedProblem.symbolic("a", Model.parse(text)), 1e-17);
    ReferenceSolution closed =
        References.of(
            StudiedProblem.symbolic("b", Model.parse(text + "; exact y = " + integral)), 1e-17);

    assertThat(computed.distanceTo(closed)).isLessThan(1e-14);
  }

  @Test
  void aWrongClosedFormIsRefused() {
    Subject wrong = Subject.of("wrong", Model.parse(LOGISTIC + "; exact y = exp(t)/10"));

    assertThatIllegalArgumentException()
        .isThrownBy(PrecisionStudy.of(wrong).withBudget(Duration.ofSeconds(2))::run)
        .withMessageContaining("does not solve the problem");
  }

  @Test
  void aProblemWithoutASolutionHasNoReference() {
    Subject blowUp = Subject.of("blow-up", Model.parse("y' = y^2; y(0) = 1; t = 0..2"));

    assertThatThrownBy(Comparison.of(blowUp)::run)
        .isInstanceOf(IntegrationException.class)
        .hasMessageContaining("no reference solution for 'blow-up'");
  }

  @Test
  void aMethodThatFailsIsShownAsFailedAndTheOthersGoOn() {
    Subject corner =
        Subject.of(
            "corner",
            Model.parse("y' = sqrt(1 - t); y(0) = 0; t = 0..1; exact y = 2/3 - 2/3*(1 - t)^1.5"));
    // Its node beyond 1 reaches past the end, where f is undefined.
    Method outside = Methods.sixStage(Exact.of(3, 7), Exact.of(5, 4));

    Report report =
        Comparison.of(corner)
            .withMethods(List.of(outside, Methods.RKN6))
            .withPeers(List.of(Peer.DORMAND_PRINCE_853))
            .run();

    assertThat(report.summary()).contains(outside + " (failed)", outside + " failed: The");
    for (String name : List.of("RKN6", "DormandPrince853")) {
      assertThat(Collections.min(StudiesTest.series(report, "corner-work", name)))
          .isLessThan(1e-10);
    }
  }
}
