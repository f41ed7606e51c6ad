package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Compiled;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * The f and Df that a run calls, which follow the piece that is in force. A held branch may be
 * undefined beyond its switch, as √max(0, y) is. There the true f stands in.
 */
abstract class HeldFunctions<T extends Number, V> {
  /** Whether the true f is wanted everywhere. */
  boolean released;

  /** Set whenever the true f has had to stand in. */
  boolean overstepped;

  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  static <T extends Number, V> HeldFunctions<T, V> of(
      InitialValueProblem<T, V> problem, Holding<T> holding, Piece first) {
    return (HeldFunctions<T, V>)
        (problem instanceof Problem inDouble
            ? new InDouble(inDouble, holding, first)
            : new Generic<>((GenericProblem<T>) problem, holding, first));
  }

  abstract void follow(Piece piece);

  /** A derivative that the user has put in place of the formulas' own is kept. */
  abstract InitialValueProblem<T, V> asProblem(boolean ownDerivative);

  private static final class InDouble extends HeldFunctions<Double, double[]> {
    private final Problem problem;
    private final Holding<?> holding;
    private Compiled equations;
    private Compiled derivative;

    InDouble(Problem problem, Holding<?> holding, Piece first) {
      this.problem = problem;
      this.holding = holding;
      equations = holding.compiled(first.compiled(false));
      derivative = holding.compiled(first.compiled(true));
    }

    @Override
    void follow(Piece piece) {
      equations = holding.compiled(piece.compiled(false));
      derivative = holding.compiled(piece.compiled(true));
    }

    private void evaluate(double t, double[] y, double[] dy) {
      equations.evaluate(t, y, dy);
      boolean serves = !released;
      for (double slope : dy) {
        serves &= Double.isFinite(slope);
      }
      if (!serves) {
        overstepped |= !released;
        problem.equations().evaluate(t, y, dy);
      }
    }

    @Override
    Problem asProblem(boolean ownDerivative) {
      Problem bare =
          Problem.of(this::evaluate, problem.start(), problem.initialState(), problem.end());
      return ownDerivative
          ? bare.withDirectionalDerivative((t, y, v, df) -> derivative.evaluate(t, y, v, df))
          : problem
              .jacobian()
              .map(bare::withJacobian)
              .or(() -> problem.directionalDerivative().map(bare::withDirectionalDerivative))
              .orElse(bare);
    }
  }

  private static final class Generic<T extends Number> extends HeldFunctions<T, T[]> {
    private final GenericProblem<T> problem;
    private final Arithmetic<T> a;
    private final Holding<T> holding;
    private TapeRunner<T> equations;
    private TapeRunner<T> derivative;

    Generic(GenericProblem<T> problem, Holding<T> holding, Piece first) {
      this.problem = problem;
      this.holding = holding;
      a = problem.arithmetic();
      equations = holding.runner(first.field.equations);
      derivative = holding.runner(first.field.derivative(false));
    }

    @Override
    void follow(Piece piece) {
      equations = holding.runner(piece.field.equations);
      derivative = holding.runner(piece.field.derivative(false));
    }

    private void evaluate(T t, T[] y, T[] dy) {
      List<@Nullable T> held = released ? List.of() : equations.finiteOutputs(t, y, y);
      if (released || held.contains(null)) {
        overstepped |= !released;
        problem.equations().evaluate(t, y, dy);
      } else {
        Arrays.setAll(dy, i -> Objects.requireNonNull(held.get(i)));
      }
    }

    @Override
    GenericProblem<T> asProblem(boolean ownDerivative) {
      GenericProblem<T> bare =
          Problem.of(
              a, this::evaluate, problem.start(), List.of(problem.initialState()), problem.end());
      return ownDerivative
          ? bare.withDirectionalDerivative((t, y, v, df) -> derivative.run(t, y, v, df))
          : problem
              .jacobian()
              .map(bare::withJacobian)
              .or(() -> problem.directionalDerivative().map(bare::withDirectionalDerivative))
              .orElse(bare);
    }
  }
}
