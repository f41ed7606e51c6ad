package org.onork.benchmark;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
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
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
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
      case "typed" -> adaptive(solver, Systems.typed(parts[2]).problem(), TOLERANCE);
      case "fixed" -> fixed(solver, Systems.named(parts[2]));
      case "accurate" ->
          toAnError(1e-10, tolerance -> adaptive(solver, Systems.rigidBody(), tolerance));
      case "utmost" ->
          toAnError(
              1e-14, tolerance -> adaptive(solver, Models.named("ono2").problem(), tolerance));
      case "digits" -> manyDigits(Methods.named(solver), Integer.parseInt(parts[2]));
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

  /** Example 2 at the tolerance at which a line through many runs reaches this error. */
  private static Workload toAnError(double error, DoubleFunction<Workload> atTolerance) {
    double[] exact =
        Solver.of(Methods.Auto)
            .solve(Models.named("ono2").problem(Arithmetics.DOUBLE_DOUBLE))
            .finalState();
    return atTolerance.apply(
        Turns.toleranceFor(
            error,
            tolerance -> {
              double[] state = atTolerance.apply(tolerance).run().state;
              return IntStream.range(0, 3)
                  .mapToDouble(i -> Math.abs(state[i] - exact[i]))
                  .max()
                  .orElseThrow();
            }));
  }

  /** Taylor's method gets the text of Example 2, and any other a lambda. */
  private static Workload manyDigits(Method method, int digits) {
    boolean typed = method.equals(Methods.Taylor);
    Arithmetic<Apfloat> a = Arithmetics.digits(digits + (typed ? 4 : 4 + digits / 8));
    return ours(
        Solver.of(method).withTolerance(BigDecimal.valueOf(1, digits + 1)),
        typed ? Models.named("ono2").problem(a) : rigidBody(a));
  }

  private static GenericProblem<Apfloat> rigidBody(Arithmetic<Apfloat> a) {
    Apfloat parameter = a.parse("-0.51");
    return Problem.of(
        a,
        (t, y, dy) -> {
          dy[0] = y[1].multiply(y[2]);
          dy[1] = y[0].multiply(y[2]).negate();
          dy[2] = y[0].multiply(y[1]).multiply(parameter);
        },
        0,
        List.of(0, 1, 1),
        60);
  }

  private static Workload wide(String precision) {
    Solver solver = Solver.of(Methods.RK4).withSteps(FIXED_STEPS);
    if (precision.equals("dfp")) {
      return Peers.rigidBodyInDfp(FIXED_STEPS);
    }
    if (precision.equals("quad")) {
      return ours(solver, rigidBody(Arithmetics.QUAD));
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
