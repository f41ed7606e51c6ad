package org.onork.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.ode.Solution;
import org.onork.solver.Solver;

/** One whole solve through a public interface, named as {@code mode/solver/system}. */
interface Workload {
  double TOLERANCE = 1e-10;
  int FIXED_STEPS = 960;

  /** A Df counts as one evaluation. */
  record Outcome(long evaluations, double[] state) {}

  Outcome run();

  static Workload named(String name) {
    String[] parts = name.split("/");
    String solver = parts[1];
    return switch (parts[0]) {
      case "adaptive", "busy" -> adaptive(solver, Systems.named(parts[2]), TOLERANCE);
      case "tenfold" -> {
        Problem problem = Systems.named(parts[2]);
        yield adaptive(solver, problem.withEnd(10 * problem.end()), TOLERANCE);
      }
      case "jacobian" ->
          adaptive(solver, Systems.rigidBody().withJacobian(Systems::rigidBodyJacobian), TOLERANCE);
      case "typed" ->
          adaptive(
              solver,
              Models.named(parts[2].equals("rigid") ? "ono2" : parts[2]).problem(),
              TOLERANCE);
      case "fixed" -> fixed(solver, Systems.named(parts[2]));
      case "accurate" -> toTenDigits(solver);
      case "wide" -> wide(solver);
      case "sweep" -> sweep(solver);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Workload ours(Solver solver, InitialValueProblem<?, ?> problem) {
    return () -> {
      Solution solution = solver.solve(problem);
      return new Outcome(
          solution.statistics().evaluations() + solution.statistics().derivatives(),
          solution.finalState());
    };
  }

  static Workload adaptive(String solver, Problem problem, double tolerance) {
    double span = problem.end();
    return switch (solver) {
      case "commons" ->
          Peers.commonsMath(new DormandPrince54Integrator(0, span, tolerance, tolerance), problem);
      case "commons853" ->
          Peers.commonsMath(new DormandPrince853Integrator(0, span, tolerance, tolerance), problem);
      case "hipparchus" ->
          Peers.hipparchus(
              new org.hipparchus.ode.nonstiff.DormandPrince54Integrator(
                  0, span, tolerance, tolerance),
              problem);
      case "hipparchus853" ->
          Peers.hipparchus(
              new org.hipparchus.ode.nonstiff.DormandPrince853Integrator(
                  0, span, tolerance, tolerance),
              problem);
      default -> ours(Solver.of(Methods.named(solver)).withTolerance(tolerance), problem);
    };
  }

  private static Workload fixed(String solver, Problem problem) {
    int steps = problem.dimension() > 10_000 ? 40 : FIXED_STEPS;
    return solver.equals("commons")
        ? Peers.commonsMath(new ClassicalRungeKuttaIntegrator(problem.end() / steps), problem)
        : ours(Solver.of(Methods.named(solver)).withSteps(steps), problem);
  }

  /** Example 2 at the loosest tolerance from which on the error stays below 1e-10. */
  private static Workload toTenDigits(String solver) {
    double[] exact =
        Solver.of(Methods.Verner87)
            .solve(Models.named("ono2").problem(Arithmetics.DOUBLE_DOUBLE))
            .finalState();
    double tolerance = 1e-13;
    while (true) {
      double[] state = adaptive(solver, Systems.rigidBody(), 1.1 * tolerance).run().state;
      if (IntStream.range(0, 3).anyMatch(i -> Math.abs(state[i] - exact[i]) > 1e-10)) {
        return adaptive(solver, Systems.rigidBody(), tolerance);
      }
      tolerance *= 1.1;
    }
  }

  private static Workload wide(String precision) {
    Solver solver = Solver.of(Methods.RK4).withSteps(FIXED_STEPS);
    if (precision.equals("dfp")) {
      return Peers.rigidBodyInDfp(FIXED_STEPS);
    }
    if (precision.equals("quad")) {
      Apfloat parameter = Arithmetics.QUAD.parse("-0.51");
      return ours(
          solver,
          Problem.of(
              Arithmetics.QUAD,
              (t, y, dy) -> {
                dy[0] = y[1].multiply(y[2]);
                dy[1] = y[0].multiply(y[2]).negate();
                dy[2] = y[0].multiply(y[1]).multiply(parameter);
              },
              0,
              List.of(0, 1, 1),
              60));
    }
    DD parameter = Arithmetics.DOUBLE_DOUBLE.parse("-0.51");
    return ours(
        solver,
        Problem.of(
            Arithmetics.DOUBLE_DOUBLE,
            (t, y, dy) -> {
              dy[0] = y[1].multiply(y[2]);
              dy[1] = y[0].multiply(y[2]).negate();
              dy[2] = y[0].multiply(y[1]).multiply(parameter);
            },
            0,
            List.of(0, 1, 1),
            60));
  }

  /** Solves of about five steps, each with a new lambda, a new problem and a new solver. */
  private static Workload sweep(String solver) {
    return () -> {
      long evaluations = 0;
      double[] ends = new double[100];
      for (int i = 0; i < ends.length; i++) {
        double stiffness = 1 + i / 100.0;
        Problem problem =
            Problem.of(
                (t, y, dy) -> {
                  dy[0] = y[1];
                  dy[1] = -stiffness * y[0];
                },
                0,
                new double[] {1, 0.1},
                1);
        Outcome outcome = adaptive(solver, problem, 1e-6).run();
        evaluations += outcome.evaluations;
        ends[i] = outcome.state[0];
      }
      return new Outcome(evaluations, ends);
    };
  }

  /** Gives the JVM a history: every method on many problems, in two arithmetics, with events. */
  static void solveManyOtherProblems() {
    for (String name : Models.names()) {
      Model model = Models.named(name);
      for (Method method : Methods.all()) {
        Solver solver = Solver.of(method);
        solver.withSteps(20_000).solve(model.withEnd("1").problem());
        solver.withSteps(100).solve(model.withEnd("0.1").problem(Arithmetics.DOUBLE_DOUBLE));
        if (method.isAdaptive()) {
          solver.solve(model.problem());
          solver
              .withTolerance(1e-6)
              .withOutputEvery(0.1)
              .solve(model.withEvent("t - 0.5").problem());
          solver.withTolerance(1e-4).solve(model.problem(Arithmetics.DOUBLE_DOUBLE));
        }
      }
      adaptive("commons", model.problem(), TOLERANCE).run();
    }
  }
}
