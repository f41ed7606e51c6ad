package org.onork.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.onork.method.Estimate;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.ode.Event;
import org.onork.ode.IntegrationException;
import org.onork.ode.Occurrence;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.ode.Warning;

/** What a run reports agrees with what it did, and a method runs as it was analysed. */
class ConsistencyTest {
  private static final Solver SOLVER = Solver.of(Methods.RKD6);
  private static final Problem RAMP = Problems.linear(0, 1, 0, 0, 2);

  @Test
  void eventsAtOneMomentActInTheirOrder() {
    Event<Double, double[]> stop = Event.stop((t, y) -> t - 1, Event.Direction.ANY);
    Event<Double, double[]> reset =
        Event.reset((t, y) -> t - 1, Event.Direction.ANY, (t, y) -> y[0] = 50);
    Solution stopFirst = SOLVER.solve(RAMP.withEvent(stop).withEvent(reset));
    assertThat(stopFirst.events()).extracting(Occurrence::event).containsExactly(0);
    assertThat(stopFirst.finalState()[0]).isCloseTo(1, within(1e-12));
    Solution resetFirst = SOLVER.solve(RAMP.withEvent(reset).withEvent(stop));
    assertThat(resetFirst.events()).extracting(Occurrence::event).containsExactly(0, 1);
    assertThat(resetFirst.finalState()).containsExactly(50);
    assertThat(resetFirst.status()).isEqualTo(Solution.Status.EVENT);
  }

  @Test
  void denseOutputEndsWhereAnObserverStoppedTheRun() {
    Solution solution =
        SOLVER.withSteps(1).withDenseOutput().withOutputEvery(0.5).stream(
            RAMP, row -> row.time() < 0.5);
    assertThat(solution.at(0.4).value(0)).isCloseTo(0.4, within(1e-15));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.at(1.9))
        .withMessageContaining("from 0 to 0.5");
  }

  @Test
  void aFailureKeepsItsLastStateThroughSerialization() throws Exception {
    IntegrationException failure =
        catchThrowableOfType(
            IntegrationException.class, () -> SOLVER.withMaxSteps(5).solve(Problems.rigidBody(1)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(failure);
    }
    IntegrationException copy =
        (IntegrationException)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy.time()).isEqualTo(failure.time()).isPositive();
    assertThat(copy.lastState().values()).containsExactly(failure.lastState().values());
  }

  @Test
  void aToleranceOutOfReachIsWarnedOfAtAnyPrecision() {
    Solution solution =
        SOLVER
            .withTolerance(new BigDecimal("1e-500"))
            .solve(Model.parse("y' = 1; y(0)=1; t=0..1").problem(Arithmetics.digits(450)));
    assertThat(solution.warnings()).singleElement().asString().contains("1e-500", "502 digits");
  }

  @Test
  void everyMemberOfTheFamiliesRunsAtItsOrder() {
    Arithmetic<DD> dd = Arithmetics.DOUBLE_DOUBLE;
    Model model = Model.parse("y' = y*cos(t); y(0)=1; t=0..1");
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 40; i++) {
      Exact first = i == 0 ? Exact.of(3, 7) : Exact.of(random.nextInt(100, 450), 1009);
      Exact second =
          i % 2 == 0 ? Exact.of(201 + i / 20, 200) : Exact.of(random.nextInt(650, 1300), 1013);
      for (Method method :
          List.of(Methods.fiveStage(first, second), Methods.sixStage(first, second))) {
        double coarse =
            ModelRuns.error(
                Solver.of(method).withSteps(128).solve(model.problem(dd)), "exp(sin(1))", dd);
        double fine =
            ModelRuns.error(
                Solver.of(method).withSteps(256).solve(model.problem(dd)), "exp(sin(1))", dd);
        assertThat(Math.log(coarse / fine) / Math.log(2))
            .as(method.name())
            .isGreaterThan(method.order() - 0.5);
      }
    }
  }

  private static Method secondOrder(int direction, List<Estimate> estimates) {
    List<Stage> stages =
        List.of(new Stage.Value(List.of()), new Stage.Derivative(0, List.of(Exact.of(direction))));
    return Method.of(
        "mine", 2, new Tableau(stages, List.of(Exact.ONE, Exact.of(1, 2L * direction)), estimates));
  }

  @Test
  void aFlawedMethodIsWarnedOfOrRefusedOrGivenUp() {
    assertThat(Solver.of(secondOrder(2, List.of())).withSteps(4).solve(RAMP).typedWarnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.FLAWED_METHOD);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Estimate(-3, List.of(Exact.ONE)))
        .withMessageContaining("negative");
    // With so high a stated order, a rejection hardly shrinks the step.
    Method sluggish =
        Method.of(
            "mine",
            999_999,
            secondOrder(1, List.of(new Estimate(999_999, List.of(Exact.ONE, Exact.ZERO))))
                .tableau());
    IntegrationException failure =
        catchThrowableOfType(
            IntegrationException.class,
            () ->
                Solver.of(sluggish)
                    .withController(Controller.elementary(0.9))
                    .withFirstStep(1)
                    .solve(RAMP));
    assertThat(failure).hasMessageContaining("Step after step was rejected");
    assertThat(failure.partialSolution().statistics().rejected()).isEqualTo(1000);
  }

  @Test
  void aFractionOfAnotherLibraryIsReadExactly() {
    Arithmetic<Apfloat> a = Arithmetics.digits(50);
    assertThat(a.of(new org.apache.commons.math3.fraction.BigFraction(-1, 3)))
        .isEqualTo(a.parse("-1/3"));
  }
}
