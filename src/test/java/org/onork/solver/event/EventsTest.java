package org.onork.solver.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.onork.ode.Event.Direction.ANY;
import static org.onork.ode.Event.Direction.FALLING;
import static org.onork.ode.Event.Direction.RISING;
import static org.onork.solver.Problems.linear;
import static org.onork.solver.Problems.mass;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Occurrence;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Problems;
import org.onork.solver.Solver;

@ParameterizedClass(name = "{0}")
@MethodSource("org.onork.solver.Problems#adaptiveMethods")
class EventsTest {
  @Parameter Method method;

  private Solver solver() {
    return Solver.of(method).withTolerance(1e-10);
  }

  private static double[] times(Solution solution) {
    return solution.events().stream().mapToDouble(event -> event.state().time()).toArray();
  }

  @Test
  void twoCrossingsInOneStepAreBothFound() {
    for (double half : new double[] {0.1, 1e-3}) {
      Problem problem =
          Model.parse("y' = 2*(t - 5); y(0) = 25 - " + half + "^2; t = 0..10")
              .withEvent("y")
              .problem();
      for (Solver solver : List.of(solver(), solver().withSteps(1))) {
        assertThat(times(solver.solve(problem)))
            .containsExactly(
                new double[] {5 - half, 5 + half},
                within(method.usesDifferences() ? 1e-7 / half : 1e-9));
      }
    }
  }

  @Test
  void aFunctionFasterThanTheStepsLosesNoCrossing() {
    Problem problem =
        linear(0, 0, 0.5, 1, 300.5).withEvent(Event.record((t, y) -> Math.sin(Math.PI * t), ANY));
    assertThat(times(solver().solve(problem)))
        .containsExactly(IntStream.rangeClosed(1, 300).asDoubleStream().toArray(), within(1e-12));
  }

  @Test
  void directionsPickTheirCrossings() {
    Problem problem =
        mass(-1, 0, 0, 1, 10)
            .withEvent(Event.record((t, y) -> y[0], RISING))
            .withEvent(Event.record((t, y) -> y[0], FALLING));
    Solution solution = solver().solve(problem);
    assertThat(solution.events()).extracting(Occurrence::event).containsExactly(1, 0, 1);
    assertThat(times(solution))
        .containsExactly(new double[] {Math.PI, 2 * Math.PI, 3 * Math.PI}, within(1e-8));
  }

  @Test
  void aZeroAtTheStartIsNoEvent() {
    Solution solution =
        solver().solve(mass(0, -2, 0, 3, 10).withEvent(Event.stop((t, y) -> y[0], ANY)));
    assertThat(solution.finalTime()).isCloseTo(3, within(1e-9));
    assertThat(solution.finalState()[1]).isCloseTo(-3, within(1e-9));
  }

  @Test
  void eventsOnTheEndsOfStepsCountOnceEach() {
    // A high order of extrapolation magnifies rounding, which would move the last event past the
    // end.
    Solver solver = method.equals(Methods.Extrapolation) ? solver().withOrder(4) : solver();
    // So does chopping in the equations that Radau solves.
    for (Arithmetic<?> a :
        Arithmetics.all().stream()
            .filter(each -> each.radix() != 16 || !method.equals(Methods.Radau))
            .toList()) {
      InitialValueProblem<?, ?> problem =
          Model.parse("y' = 1; y(0) = 0; t = 0..1")
              .withEvent("y - 0.5")
              .withEvent("y - 1")
              .problem(a);
      assertThat(times(solver.withStepSize(0.25).solve(problem)))
          .as("in %s", a)
          .containsExactly(new double[] {0.5, 1}, within(32 * a.unitRoundoff().doubleValue()));
    }
  }

  @Test
  void aStopBetweenOutputTimesGivesALastRow() {
    Solution solution =
        solver()
            .withOutputAt(5)
            .solve(linear(-1, 0, 0, 1, 10).withEvent(Event.stop((t, y) -> y[0] - 0.5, ANY)));
    assertThat(solution.states())
        .singleElement()
        .satisfies(row -> assertThat(row.time()).isCloseTo(Math.log(2), within(1e-9)));
  }

  @Test
  void aFunctionNeedsToBeDefinedOnlyUntilTheRunStops() {
    Model drain = Model.parse("y' = -1; y(0) = 1; t = 0..5").withEvent("sqrt(y - 0.001)");
    for (Arithmetic<?> a : List.of(Arithmetics.DOUBLE, Arithmetics.digits(20))) {
      assertThat(solver().withSteps(1).solve(drain.withStop("log(y) + 5").problem(a)).finalTime())
          .isCloseTo(1 - Math.exp(-5), within(1e-12));
      IntegrationException failure =
          catchThrowableOfType(
              IntegrationException.class,
              () -> solver().solve(drain.withStop("y - 0.0005").problem(a)));
      assertThat(failure).hasMessageContaining("the event 'sqrt(y - 0.001)' is not finite");
    }
  }

  @Test
  void aBouncingBallStopsClearlyWhereItsImpactsAccumulate() {
    for (double floor : new double[] {0, 1}) {
      for (Solver solver : List.of(solver(), solver().withStepSize(0.3))) {
        Problem ball =
            mass(0, -2, floor + 1, 0, 4)
                .withEvent(
                    Event.reset(
                        (t, y) -> y[0] - floor, floor == 0 ? ANY : FALLING, (t, y) -> y[1] /= -2));
        IntegrationException failure =
            catchThrowableOfType(IntegrationException.class, () -> solver.solve(ball));
        assertThat(failure.reason()).isEqualTo(IntegrationException.Reason.EVENTS_ACCUMULATE);
        assertThat(failure.time()).isCloseTo(3, within(1e-6));
        assertThat(Arrays.copyOf(times(failure.partialSolution()), 4))
            .containsExactly(new double[] {1, 2, 2.5, 2.75}, within(1e-8));
      }
    }
  }

  @Test
  void aLivelyOrALateBallStopsAsQuickly() {
    for (double[] setting :
        new double[][] {{0.75, 0, 0}, {0.9, 0, 0}, {0.9, 1, 0}, {0.98, 0, 0}, {0.5, 0, 1e6}}) {
      double restitution = setting[0];
      double floor = setting[1];
      double start = setting[2];
      double rest = start + (1 + restitution) / (1 - restitution);
      Problem ball =
          mass(0, -2, 0, 0, rest + 1)
              .withStart(start, new double[] {floor + 1, 0})
              .withEvent(
                  Event.reset((t, y) -> y[0] - floor, FALLING, (t, y) -> y[1] *= -restitution));
      IntegrationException failure =
          catchThrowableOfType(
              IntegrationException.class, () -> solver().withMaxSteps(100_000).solve(ball));
      assertThat(failure.reason())
          .as(Arrays.toString(setting))
          .isEqualTo(IntegrationException.Reason.EVENTS_ACCUMULATE);
      assertThat(failure.time()).isCloseTo(rest, within(1e-4));
    }
  }

  @Test
  void theFloorOfAnElasticBallStaysWhereItIs() {
    Problem ball =
        mass(0, -2, 1, 0, 1000)
            .withEvent(Event.reset((t, y) -> y[0], FALLING, (t, y) -> y[1] *= -1));
    assertThat(solver().solve(ball).events())
        .hasSize(500)
        .allMatch(impact -> Math.abs(impact.state().value(0)) < 1e-12);
  }

  @Test
  void aResetActsOnceAtEachOfManyCrossings() {
    for (double rate : new double[] {1, Math.PI, 7.3}) {
      Problem dosing =
          mass(0, 0, 0, 0, 40.5 * Math.PI / rate)
              .withEvent(Event.reset((t, y) -> Math.sin(rate * t), ANY, (t, y) -> y[0]++));
      for (Solver solver : List.of(solver(), solver().withSteps(27))) {
        assertThat(solver.solve(dosing).finalState()[0]).isEqualTo(40);
      }
    }
  }

  @Test
  void theJumpOfAResetTriggersNothing() {
    Problem problem =
        linear(0, 0, 0, -1, 2)
            .withEvent(Event.reset((t, y) -> t - 1, ANY, (t, y) -> y[0] = 1))
            .withEvent(Event.record((t, y) -> y[0], ANY))
            .withEvent(Event.record((t, y) -> y[0] - 0.5, ANY));
    for (Solver solver : List.of(solver(), solver().withSteps(4), solver().withSteps(3))) {
      Solution solution = solver.withDenseOutput().solve(problem);
      assertThat(solution.finalState()).containsExactly(1);
      assertThat(times(solution)).containsExactly(1);
      assertThat(Stream.of(0.999, 1, 1.001).map(t -> solution.at(t).value(0)))
          .containsExactly(-1.0, -1.0, 1.0);
    }
  }

  @Test
  void simultaneousResetsAllActOnce() {
    Problem problem =
        linear(0, 1, 0, 0, 2)
            .withEvent(Event.reset((t, y) -> t - 0.7, ANY, (t, y) -> y[0] += 10))
            .withEvent(Event.reset((t, y) -> 10 * t - 7, ANY, (t, y) -> y[0] += 100));
    assertThat(solver().solve(problem).finalState()[0]).isCloseTo(112, within(1e-10));
  }

  @Test
  void aResetJustBeforeAGridPointCostsNoAccuracy() {
    Problem plain = Problems.rigidBody(1).withEnd(2);
    Solver solver = Solver.of(method).withSteps(64);
    Solution reset =
        solver.solve(plain.withEvent(Event.reset((t, y) -> t - (1 - 1e-15), ANY, (t, y) -> {})));
    assertThat(reset.finalState()).containsExactly(solver.solve(plain).finalState(), within(1e-11));
  }

  @Test
  void eventsAreLocatedOnAnyTimeScale() {
    for (double scale : new double[] {1e-20, 1e20}) {
      Solution solution =
          solver()
              .solve(
                  linear(-1 / scale, 0, 0, 1, 5 * scale)
                      .withEvent(Event.stop((t, y) -> y[0] - 0.5, ANY)));
      assertThat(solution.finalState()[0]).isCloseTo(0.5, within(1e-15));
      assertThat(solution.finalTime() / scale).isCloseTo(Math.log(2), within(1e-9));
    }
  }

  @Test
  void aResetWorksInQuad() {
    Arithmetic<Apfloat> q = Arithmetics.QUAD;
    GenericProblem<Apfloat> ball =
        Problem.of(
                q,
                (t, y, dy) -> {
                  dy[0] = y[1];
                  dy[1] = new Apfloat(-2);
                },
                0,
                List.of(1, 0),
                2.8)
            .withJacobian((t, y, dfdy, dfdt) -> dfdy[0][1] = Apfloat.ONE)
            .withEvent(
                Event.reset((t, y) -> y[0], ANY, (t, y) -> y[1] = y[1].divide(new Apfloat(-2))));
    List<Occurrence> impacts = solver().solve(ball).events();
    assertThat(impacts).hasSize(4);
    assertThat(impacts.get(3).state().time(q).subtract(q.of(2.75)).doubleValue())
        .isCloseTo(
            0,
            within(
                method.usesDifferences() ? 1e-16 : method.equals(Methods.Radau) ? 1e-27 : 1e-30));
  }
}
