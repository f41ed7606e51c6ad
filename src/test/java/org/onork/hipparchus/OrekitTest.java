package org.onork.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.solver.Solver;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.MatricesHarvester;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.EventsLogger;
import org.orekit.propagation.events.handlers.ContinueOnEvent;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

class OrekitTest {
  private static final double MU = 3.986004418e14;
  private static final AbsoluteDate START = AbsoluteDate.ARBITRARY_EPOCH;
  private static final KeplerianOrbit ORBIT =
      new KeplerianOrbit(
          8e6, 0.1, 0.9, 0.3, 0.2, 1, PositionAngleType.MEAN, Frame.getRoot(), START, MU);

  static Stream<Method> methods() {
    return Stream.of(Methods.RKN8, Methods.Adams, Methods.Auto, Methods.Extrapolation);
  }

  private static NumericalPropagator propagator(ODEIntegrator integrator) {
    NumericalPropagator propagator =
        new NumericalPropagator(integrator, new FrameAlignedProvider(Frame.getRoot()));
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.setInitialState(new SpacecraftState(ORBIT));
    return propagator;
  }

  private static NumericalPropagator ours(Method method) {
    return propagator(Hipparchus.integrator(Solver.of(method).withTolerance(1e-12)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theApsidesAndTheEphemerisAreKeplers(Method method) {
    NumericalPropagator propagator = ours(method);
    EventsLogger log = new EventsLogger();
    propagator.addEventDetector(
        log.monitorDetector(
            new ApsideDetector(ORBIT).withThreshold(1e-7).withHandler(new ContinueOnEvent())));
    EphemerisGenerator ephemeris = propagator.getEphemerisGenerator();
    propagator.propagate(START.shiftedBy(2 * ORBIT.getKeplerianPeriod()));
    assertThat(
            log.getLoggedEvents().stream()
                .mapToDouble(event -> event.getState().getDate().durationFrom(START))
                .toArray())
        .containsExactly(
            IntStream.rangeClosed(1, 4)
                .mapToDouble(k -> (k * Math.PI - 1) / ORBIT.getKeplerianMeanMotion())
                .toArray(),
            within(1e-4));
    assertThat(
            ephemeris
                .getGeneratedEphemeris()
                .propagate(START.shiftedBy(5000))
                .getPosition()
                .distance(ORBIT.shiftedBy(5000).getPosition()))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anImpulseGivesTheOrbitThatFollowsFromIt(Method method) {
    Vector3D kick = new Vector3D(30, -20, 10);
    NumericalPropagator propagator = ours(method);
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(START.shiftedBy(1000)), kick, 300));
    var before = ORBIT.shiftedBy(1000).getPVCoordinates();
    KeplerianOrbit after =
        new KeplerianOrbit(
            new PVCoordinates(before.getPosition(), before.getVelocity().add(kick)),
            Frame.getRoot(),
            START.shiftedBy(1000),
            MU);
    assertThat(
            propagator
                .propagate(START.shiftedBy(6000))
                .getPosition()
                .distance(after.shiftedBy(5000).getPosition()))
        .isLessThan(0.01);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theStateTransitionMatrixIsThatOfTheirOwnIntegrator(Method method) {
    RealMatrix expected =
        transition(propagator(new DormandPrince853Integrator(1e-3, 100, 1e-9, 1e-13)));
    assertThat(transition(ours(method)).subtract(expected).getNorm1())
        .isLessThan(1e-7 * expected.getNorm1());
  }

  private static RealMatrix transition(NumericalPropagator propagator) {
    MatricesHarvester harvester = propagator.setupMatricesComputation("transition", null, null);
    return harvester.getStateTransitionMatrix(propagator.propagate(START.shiftedBy(-4000)));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aBurnIsFollowedBackward(Method method) {
    List<SpacecraftState> ends =
        Stream.of(ours(method), propagator(new DormandPrince853Integrator(1e-12, 30, 1e-9, 1e-14)))
            .map(
                propagator -> {
                  propagator.addForceModel(
                      new ConstantThrustManeuver(
                          START.shiftedBy(-2000), 300, 20, 300, Vector3D.PLUS_I));
                  return propagator.propagate(START.shiftedBy(-6000));
                })
            .toList();
    assertThat(ends.get(0).getPosition().distance(ends.get(1).getPosition())).isLessThan(0.01);
  }

  @Test
  void aTransitionMatrixInTheDefaultElementsIsThatOfHipparchus() {
    KeplerianOrbit orbit =
        new KeplerianOrbit(
            7e6,
            0.01,
            0.9,
            0,
            0,
            0,
            PositionAngleType.MEAN,
            Frame.getRoot(),
            AbsoluteDate.ARBITRARY_EPOCH,
            3.986004418e14);
    double[][] tolerances =
        ToleranceProvider.getDefaultToleranceProvider(1e-3)
            .getTolerances(orbit, OrbitType.EQUINOCTIAL);
    Function<ODEIntegrator, RealMatrix> matrix =
        integrator -> {
          NumericalPropagator propagator = new NumericalPropagator(integrator);
          propagator.addForceModel(
              new J2OnlyPerturbation(orbit.getMu(), 6378137, 1.08263e-3, Frame.getRoot()));
          propagator.setInitialState(new SpacecraftState(orbit));
          var harvester = propagator.setupMatricesComputation("stm", null, null);
          return harvester.getStateTransitionMatrix(
              propagator.propagate(orbit.getDate().shiftedBy(86_400)));
        };
    var theirs =
        matrix.apply(new DormandPrince853Integrator(1e-3, 60, tolerances[0], tolerances[1]));

    for (Method method : List.of(Methods.Adams, Methods.RKN10)) {
      var ours =
          matrix.apply(
              Hipparchus.integrator(
                  Solver.of(method).withTolerance(tolerances[1], tolerances[0]).withMinStep(1e-3)));
      assertThat(ours.subtract(theirs).getFrobeniusNorm())
          .as(method.name())
          .isLessThan(1e-4 * theirs.getFrobeniusNorm());
    }
  }
}
