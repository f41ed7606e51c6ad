package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Compiled;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;

/**
 * The f and Df that a run calls, which follow the piece that is in force. A held branch may be
 * undefined beyond its surface, as √max(0, y) is. There the true f stands in.
 */
abstract class HeldFunctions<T extends Number, V> {
  /** Whether the true f is wanted everywhere. */
  boolean released;

  /** Set whenever the true f has had to stand in. */
  boolean overstepped;

  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  static <T extends Number, V> HeldFunctions<T, V> of(
      InitialValueProblem<T, V> problem, Readings<T> readings) {
    return (HeldFunctions<T, V>)
        (problem instanceof Problem inDouble
            ? new InDouble(inDouble, readings)
            : new Generic<>((GenericProblem<T>) problem, readings));
  }

  /** A derivative that the user has put in place of the model's own is kept. */
  abstract InitialValueProblem<T, V> asProblem(boolean ownDerivative);

  private static final class InDouble extends HeldFunctions<Double, double[]> {
    private final Problem problem;
    private final Supplier<Compiled> equations;
    private final Supplier<Compiled> derivative;

    InDouble(Problem problem, Readings<?> readings) {
      this.problem = problem;
      equations =
          readings.forThePiece(
              piece -> piece.compiled(false).with(readings.parameters, readings.sides.rough));
      derivative =
          readings.forThePiece(
              piece -> piece.compiled(true).with(readings.parameters, readings.sides.rough));
    }

    private void evaluate(double t, double[] y, double[] dy) {
      equations.get().evaluate(t, y, dy);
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
          ? bare.withDirectionalDerivative((t, y, v, df) -> derivative.get().evaluate(t, y, v, df))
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
    private final Supplier<TapeRunner<T>> equations;
    private final Supplier<TapeRunner<T>> derivative;

    Generic(GenericProblem<T> problem, Readings<T> readings) {
      this.problem = problem;
      a = problem.arithmetic();
      Function<Tape, TapeRunner<T>> runner =
          tape -> new TapeRunner<>(tape, readings.a, readings.parameters, readings.sides.branches);
      equations = readings.forThePiece(piece -> runner.apply(piece.field.equations));
      derivative = readings.forThePiece(piece -> runner.apply(piece.field.derivative(false)));
    }

    private void evaluate(T t, T[] y, T[] dy) {
      List<@Nullable T> held = released ? List.of() : equations.get().finiteOutputs(t, y, y);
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
          ? bare.withDirectionalDerivative((t, y, v, df) -> derivative.get().run(t, y, v, df))
          : problem
              .jacobian()
              .map(bare::withJacobian)
              .or(() -> problem.directionalDerivative().map(bare::withDirectionalDerivative))
              .orElse(bare);
    }
  }
}
