package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Compiled;
import org.onork.model.code.DoubleDoubleRunner;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.solver.system.DoubleDoubleSystem;
import org.onork.solver.system.DoubleDoubleVectors;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * The f and Df that a run calls, which follow the piece that is in force. A held branch may be
 * undefined beyond its surface, as √max(0, y) is. There the true f stands in.
 */
abstract class HeldFunctions<T extends Number> {
  /** Whether the true f is wanted everywhere. */
  boolean released;

  /** Set whenever the true f has had to stand in. */
  boolean overstepped;

  @SuppressWarnings("unchecked") // The class of the problem settles T.
  static <T extends Number> HeldFunctions<T> of(
      InitialValueProblem<T, ?> problem, Readings<T> readings) {
    return (HeldFunctions<T>)
        (problem instanceof Problem inDouble
            ? new InDouble(inDouble, readings)
            : new Generic<>((GenericProblem<T>) problem, readings));
  }

  /** A derivative that the user has put in place of the model's own is kept. */
  abstract InitialValueProblem<T, ?> asProblem(boolean ownDerivative);

  private static final class InDouble extends HeldFunctions<Double> {
    private final Problem problem;
    private final Supplier<Compiled> equations;
    private final Supplier<Compiled> derivative;

    InDouble(Problem problem, Readings<?> readings) {
      this.problem = problem;
      equations =
          readings.forThePiece(
              piece -> piece.compiled(false).with(readings.parameters, readings.sides.branches));
      derivative =
          readings.forThePiece(
              piece -> piece.compiled(true).with(readings.parameters, readings.sides.branches));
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

  private static final class Generic<T extends Number> extends HeldFunctions<T> {
    private final GenericProblem<T> problem;
    private final Arithmetic<T> a;
    private final Supplier<TapeRunner<T>> equations;
    private final Supplier<TapeRunner<T>> derivative;
    private final Readings<T> readings;

    Generic(GenericProblem<T> problem, Readings<T> readings) {
      this.problem = problem;
      this.readings = readings;
      a = problem.arithmetic();
      Function<Tape, TapeRunner<T>> runner =
          tape -> new TapeRunner<>(tape, readings.a, readings.parameters, readings.sides.branches);
      equations = readings.forThePiece(piece -> runner.apply(piece.field.equations));
      derivative = readings.forThePiece(piece -> runner.apply(piece.field.derivative(false)));
    }

    private final class Slopes implements GenericProblem.Equations<T>, DoubleDoubleSystem.Unboxed {
      @Override
      public void evaluate(T t, T[] y, T[] dy) {
        List<@Nullable T> held = released ? List.of() : equations.get().finiteOutputs(t, y, y);
        if (released || held.contains(null)) {
          overstepped |= !released;
          problem.equations().evaluate(t, y, dy);
        } else {
          Arrays.setAll(dy, i -> Objects.requireNonNull(held.get(i)));
        }
      }

      @Override
      public DoubleDoubleFunction unboxed() {
        Supplier<DoubleDoubleFunction> held = compiled(equations);
        DoubleDoubleFunction whole = ((DoubleDoubleSystem.Unboxed) problem.equations()).unboxed();
        return (t, y, v, dy) -> {
          double high = t.high;
          double low = t.low;
          held.get().evaluate(t, y, v, dy);
          if (released || !DoubleDoubleVectors.isFinite(dy)) {
            overstepped |= !released;
            whole.evaluate(t.set(high, low), y, v, dy);
          }
        };
      }
    }

    private final class Derivative
        implements GenericProblem.DirectionalDerivative<T>, DoubleDoubleSystem.Unboxed {
      @Override
      public void evaluate(T t, T[] y, T[] v, T[] df) {
        derivative.get().run(t, y, v, df);
      }

      @Override
      public DoubleDoubleFunction unboxed() {
        Supplier<DoubleDoubleFunction> held = compiled(derivative);
        return (t, y, v, df) -> held.get().evaluate(t, y, v, df);
      }
    }

    private Supplier<DoubleDoubleFunction> compiled(Supplier<TapeRunner<T>> interpreted) {
      return readings.forThePiece(piece -> DoubleDoubleRunner.of(interpreted.get()));
    }

    @Override
    GenericProblem<T> asProblem(boolean ownDerivative) {
      GenericProblem<T> bare =
          Problem.of(
              a, new Slopes(), problem.start(), List.of(problem.initialState()), problem.end());
      return ownDerivative
          ? bare.withDirectionalDerivative(new Derivative())
          : problem
              .jacobian()
              .map(bare::withJacobian)
              .or(() -> problem.directionalDerivative().map(bare::withDirectionalDerivative))
              .orElse(bare);
    }
  }
}
