package org.onork.benchmark;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.onork.hipparchus.Hipparchus;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.report.Figures;
import org.onork.report.Page;
import org.onork.report.Table;
import org.onork.solver.Solver;
import org.onork.study.ParameterSweep;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;

/** Sweeps, sensitivities, and a day in orbit. */
final class RepeatedBenchmarks {
  private static final int RUNS = 100_000;
  private static final double MU = 3.986004418e14;
  private static final Model LORENZ = Models.named("lorenz").withEnd("1");

  private static final double[] START = LORENZ.problem().initialState();

  private RepeatedBenchmarks() {}

  static void addTo(Page page) {
    Table table = new Table("Work", "Ours", "Other", "Times as fast");
    double[] exact =
        Solver.of(Methods.Auto).solve(LORENZ.problem(Arithmetics.DOUBLE_DOUBLE)).finalState();
    ToDoubleFunction<double[]> error =
        end ->
            IntStream.range(0, 3).mapToDouble(i -> Math.abs(end[i] - exact[i])).max().orElseThrow();
    Solver ours =
        Solver.of(Methods.RKD8)
            .withTolerance(
                Turns.toleranceFor(
                    1e-8,
                    tolerance ->
                        error.applyAsDouble(
                            Solver.of(Methods.RKD8)
                                .withTolerance(tolerance)
                                .solve(LORENZ.problem())
                                .finalState())));
    double theirs =
        Turns.toleranceFor(1e-8, tolerance -> error.applyAsDouble(commons(28, tolerance)));
    double[] sweeps =
        Turns.seconds(
            () -> sweep(ours, 1),
            () -> sweep(ours, 2),
            () -> IntStream.range(0, RUNS).forEach(k -> commons(rho(k), theirs)));
    row(table, "100,000 short Lorenz runs to 1e-8, beside DormandPrince853", sweeps[0], sweeps[2]);
    row(table, "the same on two threads, beside one", sweeps[1], sweeps[0]);
    Problem alone = Models.named("lorenz").problem();
    Problem with = Models.named("lorenz").withSensitivities("sigma", "rho", "beta").problem();
    double[] both =
        Turns.seconds(
            () -> Solver.of(Methods.Auto).solve(alone), () -> Solver.of(Methods.Auto).solve(with));
    row(table, "Lorenz alone, beside it with three sensitivities", both[0], both[1]);
    Vector3D end = day(Hipparchus.integrator(Solver.of(Methods.Verner87).withTolerance(1e-15)));
    Runnable peer =
        toAMillimetre(
            end,
            tolerance ->
                new org.hipparchus.ode.nonstiff.DormandPrince853Integrator(
                    1e-3,
                    1e4,
                    new double[] {
                      7e6 * tolerance,
                      7e6 * tolerance,
                      7e6 * tolerance,
                      7e3 * tolerance,
                      7e3 * tolerance,
                      7e3 * tolerance,
                      1
                    },
                    new double[7]));
    for (Method method : List.of(Methods.Adams, Methods.RKN8)) {
      double[] times =
          Turns.seconds(
              toAMillimetre(
                  end,
                  tolerance -> Hipparchus.integrator(Solver.of(method).withTolerance(tolerance))),
              peer);
      row(
          table,
          "an Orekit day with J2 to 1 mm, " + method + " beside its DormandPrince853",
          times[0],
          times[1]);
    }
    page.heading("repeated").table(table);
  }

  private static void row(Table table, String label, double ours, double other) {
    table.row(label, Figures.duration(ours), Figures.duration(other), Figures.rough(other / ours));
  }

  private static double rho(int run) {
    return 27 + 2.0 * run / RUNS;
  }

  private static void sweep(Solver solver, int threads) {
    ParameterSweep.of(solver)
        .withThreads(threads)
        .<Integer>run(
            () -> IntStream.range(0, RUNS).iterator(),
            run -> LORENZ.withConstant("rho", rho(run)).problem(),
            result -> result.solution().isPresent());
  }

  private static double[] commons(double rho, double tolerance) {
    double[] y = START.clone();
    new DormandPrince853Integrator(0, 1, tolerance, tolerance)
        .integrate(
            new FirstOrderDifferentialEquations() {
              @Override
              public int getDimension() {
                return 3;
              }

              @Override
              public void computeDerivatives(double t, double[] x, double[] dx) {
                dx[0] = 10 * (x[1] - x[0]);
                dx[1] = x[0] * (rho - x[2]) - x[1];
                dx[2] = x[0] * x[1] - 8.0 / 3 * x[2];
              }
            },
            0,
            y,
            1,
            y);
    return y;
  }

  private static Runnable toAMillimetre(Vector3D exact, DoubleFunction<ODEIntegrator> integrator) {
    double fitted =
        Turns.toleranceFor(
            1e-3,
            tolerance -> tolerance > 1e-7 ? 1e3 : day(integrator.apply(tolerance)).distance(exact));
    return () -> day(integrator.apply(fitted));
  }

  private static Vector3D day(ODEIntegrator integrator) {
    NumericalPropagator propagator = new NumericalPropagator(integrator);
    propagator.setOrbitType(OrbitType.CARTESIAN);
    propagator.addForceModel(new J2OnlyPerturbation(MU, 6378137, 1.08262668e-3, Frame.getRoot()));
    propagator.setInitialState(
        new SpacecraftState(
            new KeplerianOrbit(
                7e6,
                0.01,
                0.9,
                0.3,
                0.2,
                1,
                PositionAngleType.MEAN,
                Frame.getRoot(),
                AbsoluteDate.ARBITRARY_EPOCH,
                MU)));
    return propagator.propagate(AbsoluteDate.ARBITRARY_EPOCH.shiftedBy(86_400)).getPosition();
  }
}
