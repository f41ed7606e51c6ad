package org.onork.solver.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException;
import org.onork.ode.Occurrence;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Statistics;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/** Symbolic equations with kinks, jumps and pulses. The expected values are closed forms. */
class DiscontinuitiesTest {
  private static final List<List<String>> CASES =
      """
      y' = max(0,sin(t)); y(0)=0; t=0..100 | 32
      y' = sign(sin(t)); y(0)=0; t=0..100 | 32*pi - 100
      y' = 0.05*y*max(0,sin(2*pi*t/24)); y(0)=1; t=0..240 | exp(12/pi)
      c' = -0.1*c + 50*(sign(t-8)-sign(t-9)); c(0)=0; t=0..24 | 1000*(exp(-1.5)-exp(-1.6))
      y' = exp(-((t-50)/0.01)^2); y(0)=0; t=0..100 | sqrt(pi)/100
      v' = 500*(1+sign(t-43200)); v(0)=0; t=0..86400 | 4.32e7
      y' = sign(t-1700000005); y(1.7e9)=0; t=1.7e9..1.7e9+20 | 10
      x'' = -x - 0.3*sign(x'); x(0)=2; x'(0)=0; t=0..20 | -0.2, 0
      y' = abs(y) - 1; y(0)=0; t=0..-1 | 1 - 1/e
      y' = floor(t); y(0)=0; t=0..-10.5 | 60.5
      y' = floor(y); y(0)=1; t=0..1+1/2+1/3+1/8 | 4.5
      y' = 1/cosh((t-70)/1e-3)^2; y(0)=0; t=0..100 | 2e-3
      y' = 1e-6/(1e-12+(t-31)^2); y(0)=0; t=0..100 | atan(31e6) + atan(69e6)
      y' = y*tanh(1e3*(t-40)) - y*tanh(1e3*(t-40.25)); y(0)=1; t=0..100 | exp(0.5)
      y' = exp(-1e3*abs(t-floor(t)-0.5)); y(0)=0; t=0..7 | 14e-3
      y' = sign(max(0, t-5)*max(0, 6-t)); y(0)=0; t=0..50 | 1
      y' = sqrt(max(0, t-1)); y(0)=0; t=0..5 | 16/3
      y' = 1 + sqrt(max(0, 1-t)); y(0)=0; t=0..5 | 17/3
      y' = 1 + sign(sin(x) - 0.999999); x' = 1; y(0)=0; x(0)=0; t=0..20 | 12*acos(0.999999)
      y' = 2 - 3*sign(y - t); y(0)=1; t=0..5 | 5
      y' = t - sign(y); y(0)=0; t=0..3 | 2
      y' = 2.5 - floor(y); y(0)=0; t=0..30 | 3
      y' = 1 + max(0, z); z' = -sign(z); y(0)=0; z(0)=1; t=0..3 | 3.5, 0
      a' = sign(b - a); b' = sign(2*(a - b)) + 1; a(0)=0; b(0)=1; t=0..5 | 3, 3
      y' = 1 + sign(z); z' = sign(z); y(0)=0; z(0)=0; t=0..2 | 2
      y' = min(u, v); u' = -u; v' = -v*v/u; y(0)=0; u(0)=1; v(0)=1; t=0..3 | 1 - exp(-3), exp(-3), exp(-3)
      T' = -0.1*(T-10) + 1.5*(1 + sign(20 + 2*sign(t-5) - T)); T(0)=15; t=0..20 | 22
      y' = -3*sign(y - floor(t)); y(0)=0; t=0..5.2 | 4.6
      y' = 3*sign(floor(x) - y); x' = 1; y(0)=0; x(0)=0; t=0..5.5 | 5
      u' = 0.1*t - 0.5*sign(u) - 2*sign(u-v); v' = 2*sign(u-v); u(0)=0; v(0)=0; t=0..10 | 0.625, 0.625
      y' = 1 + h; h' = -sign(h)*sqrt(abs(h)); y(0)=0; h(0)=1; t=0..5 | 5 + 2/3
      y' = 1 + h; h' = -sqrt(max(h, 0)); y(0)=0; h(0)=1; t=0..5 | 5 + 2/3
      y' = sin(t)^10; y(0)=0; t=0..10*pi | 10*pi*63/256
      y' = abs(1 + sin(t)); y(0)=0; t=0..40*pi | 40*pi
      """
          .lines()
          .map(line -> List.of(line.split("\\|")))
          .toList();

  static Stream<Arguments> everyMethod() {
    return Stream.concat(
        ModelRuns.methods()
            .filter(method -> ModelRuns.kinds().noneMatch(method::equals))
            .flatMap(
                method ->
                    CASES.stream()
                        .limit(9)
                        .map(row -> Arguments.of(method, row.get(0), row.get(1)))),
        everyKind());
  }

  private static Stream<Arguments> everyKind() {
    return ModelRuns.kinds()
        .flatMap(method -> CASES.stream().map(row -> Arguments.of(method, row.get(0), row.get(1))));
  }

  static Stream<Arguments> wide() {
    return Stream.of(Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD)
        .flatMap(
            a ->
                CASES.stream()
                    .limit(a == Arithmetics.QUAD ? 11 : CASES.size())
                    .map(row -> Arguments.of(a, row.get(0), row.get(1))));
  }

  @ParameterizedTest
  @MethodSource("everyMethod")
  void everyMethodGetsThemRight(Method method, String text, String expected) {
    ModelRuns.assertRight(ModelRuns.solve(method, text), expected, 1e-7);
  }

  @ParameterizedTest
  @MethodSource("wide")
  void widePrecisionsReachTheTolerance(Arithmetic<?> a, String text, String expected) {
    Solution solution =
        Solver.of(Methods.RKD8).withTolerance(1e-20).solve(Model.parse(text).problem(a));
    assertThat(ModelRuns.error(solution, expected, a)).isLessThan(1e-17);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RKD6", "RKN6", "DP54"})
  void theAnswerDoesNotDependOnWhereTheSwitchesFall(String name) {
    Method method = Methods.named(name);
    for (int k = 0; k < 100; k++) {
      double end = 50.3 + k;
      double phase = end % (2 * Math.PI);
      double halfWaves =
          2 * Math.floor(end / (2 * Math.PI)) + (phase < Math.PI ? 1 - Math.cos(phase) : 2);
      ModelRuns.assertRight(
          ModelRuns.solve(method, "y' = max(0,sin(t)); y(0)=0; t=0.." + end), "" + halfWaves, 1e-7);
      ModelRuns.assertRight(
          ModelRuns.solve(method, "y' = sign(sin(t)); y(0)=0; t=0.." + end),
          "" + Math.min(phase, 2 * Math.PI - phase),
          1e-7);
      double jump = 863.7 * k + 1;
      ModelRuns.assertRight(
          ModelRuns.solve(method, "v' = 500*(1+sign(t-" + jump + ")); v(0)=0; t=0..86400"),
          "1000*(86400-" + jump + ")",
          1e-7);
    }
  }

  @Test
  void aPiecewiseProblemCostsAboutWhatItsPiecesDo() {
    Solver solver = Solver.of(Methods.Verner87).withTolerance(1e-20);
    Arithmetic<?> dd = Arithmetics.DOUBLE_DOUBLE;
    Statistics whole =
        solver.solve(Model.parse("y' = abs(sin(t)); y(0)=1; t=0..10*pi").problem(dd)).statistics();
    Statistics piece =
        solver.solve(Model.parse("y' = sin(t); y(0)=1; t=0..pi").problem(dd)).statistics();
    assertThat(whole.evaluations()).isLessThan(12 * piece.evaluations());
  }

  @Test
  void eventsAndRowsMeetSwitches() {
    Model infusion =
        Model.parse("c' = -0.1*c + 50*(sign(t-8)-sign(t-9)); c(0)=0; t=0..24")
            .withEvent("t-8")
            .withEvent("c-50");
    Solution solution =
        Solver.of(Methods.RKD6).withOutputEvery(0.5).withDenseOutput().solve(infusion.problem());
    DoubleUnaryOperator exact =
        t -> 1000 * (Math.exp(-0.1 * Math.max(0, t - 9)) - Math.exp(-0.1 * Math.max(0, t - 8)));
    assertThat(solution.states())
        .hasSize(49)
        .allSatisfy(
            row ->
                assertThat(row.value(0)).isCloseTo(exact.applyAsDouble(row.time()), within(1e-6)));
    assertThat(solution.at(8.7).value(0)).isCloseTo(exact.applyAsDouble(8.7), within(1e-6));
    assertThat(solution.events()).extracting(Occurrence::event).containsExactly(0, 1, 1);
  }

  @Test
  void aResetChoosesTheBranchesAnew() {
    Problem sawtooth =
        Model.parse("y' = 2 + sign(y); y(0)=-1; t=0..4.5")
            .problem()
            .withEvent(
                Event.reset((t, y) -> y[0] - 3, Event.Direction.RISING, (t, y) -> y[0] = -1));
    ModelRuns.assertRight(Solver.of(Methods.RKD6).solve(sawtooth), "-0.5", 1e-7);
  }

  @Test
  void theDerivativeAtACornerFollowsTheDirectionOfTheRun() {
    Model model = Model.parse("y' = abs(y) - 1; y(0)=0; t=0..1");
    Solver solver = Solver.of(Methods.RKD6).withSteps(50);
    assertThat(solver.solve(model.problem().withEnd(-1)).finalState()[0])
        .isEqualTo(solver.solve(model.withEnd("-1").problem()).finalState()[0])
        .isCloseTo(1 - 1 / Math.E, within(1e-12));
  }

  @Test
  void fixedStepsKeepToTheirGrid() {
    assertThat(
            Solver.of(Methods.RKD6)
                .withSteps(7)
                .solve(Model.parse("y' = abs(sin(t)); y(0)=0; t=0..20").problem())
                .statistics()
                .steps())
        .isEqualTo(7);
  }

  @Test
  void whatCannotSlideIsNamedAndWhatIsUndefinedFails() {
    assertThatThrownBy(
            () -> ModelRuns.solve(Methods.RKD6, "x' = if(x == 0, 1, 0); x(0) = 0; t = 0..5"))
        .hasMessageContaining("chatters at t = 0");
    assertThatThrownBy(
            () -> ModelRuns.solve(Methods.RKD6, "y' = max(2, sqrt(1 - t)); y(0)=0; t=0..5"))
        .hasMessageContaining("not finite");
  }

  /** The switches pile up as the state nears the origin, where it then rests. */
  @ParameterizedTest
  @MethodSource("org.onork.solver.ModelRuns#kinds")
  void switchingWithoutEndIsPassedOrNamed(Method method) {
    Solution solution;
    try {
      solution = ModelRuns.solve(method, "x'' = -2*sign(x) - sign(x'); x(0)=1; x'(0)=0; t=0..20");
    } catch (IntegrationException failure) {
      assertThat(failure.reason()).isEqualTo(IntegrationException.Reason.CHATTERING);
      assertThat(failure).hasMessageContaining("'sign(x");
      solution = failure.partialSolution();
    }
    assertThat(solution.finalState()).containsExactly(new double[2], within(1e-9));
    assertThat(solution.statistics().steps()).isLessThan(5000);
  }
}
