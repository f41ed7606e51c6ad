package org.onork.solver.system;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Problem;

/** The equations in double. Generated steps read these fields and call them directly. */
public final class DoubleSystem extends OdeSystem<Double, double[]> {
  private static final double[] NONE = {};
  private static final double[][] NO_ROWS = {};

  public final Problem.Equations equations;
  public final Problem.@Nullable Jacobian jacobian;
  public final Problem.@Nullable DirectionalDerivative derivative;

  /** Made for the first Df, since a method that takes none must not pay for a matrix. */
  public double[][] dfdy = NO_ROWS;

  public double[] dfdt = NONE;

  private final Problem given;

  DoubleSystem(Problem problem, Problem functions) {
    super(problem, new Vectors.OfDouble(problem.dimension()));
    given = problem;
    equations = functions.equations();
    jacobian = functions.jacobian().orElse(null);
    derivative = functions.directionalDerivative().orElse(null);
  }

  @Override
  public void evaluate(Double time, double[] point, double[] result) {
    work.evaluations++;
    equations.evaluate(time, point, result);
  }

  /** Evaluates f without a box, and returns whether it is finite. */
  public boolean evaluateIfFinite(double time, double[] point, double[] result) {
    work.evaluations++;
    equations.evaluate(time, point, result);
    return vectors.firstNotFinite(result) < 0;
  }

  @Override
  public void differentiate(Double time, double[] point, double[] direction, double[] result) {
    differentiateAt(time, point, direction, result);
  }

  /** As {@link #differentiate}, without a box. */
  public void differentiateAt(double time, double[] point, double[] direction, double[] result) {
    work.derivatives++;
    if (jacobian == null) {
      Objects.requireNonNull(derivative).evaluate(time, point, direction, result);
      return;
    }
    makeMatrix();
    jacobian.evaluate(time, point, dfdy, dfdt);
    multiplyAndClear(direction, result);
  }

  public void makeMatrix() {
    if (jacobian != null && dfdt.length == 0) {
      requireRoomForMatrix();
      dfdt = vectors.zeros();
      dfdy = new double[dfdt.length][];
      Arrays.setAll(dfdy, row -> vectors.zeros());
    }
  }

  /** Sets result = dfdt + dfdy · direction, and leaves zeros for the next call of the Jacobian. */
  public void multiplyAndClear(double[] direction, double[] result) {
    for (int i = 0; i < result.length; i++) {
      double[] row = dfdy[i];
      double sum = dfdt[i];
      dfdt[i] = 0;
      for (int j = 0; j < result.length; j++) {
        sum += row[j] * direction[j];
        row[j] = 0;
      }
      result[i] = sum;
    }
  }

  @Override
  public Double eventValue(int event, Double time, double[] point) {
    return given.events().get(event).function().apply(time, point);
  }

  @Override
  public void change(int event, Double time, double[] point) {
    given.events().get(event).change().orElseThrow().accept(time, point);
  }

  @Override
  public double[] initialState() {
    return given.initialState();
  }

  @Override
  public boolean hasJacobian() {
    return jacobian != null;
  }

  @Override
  public void jacobian(Double time, double[] point, double[] entries) {
    work.derivatives++;
    makeMatrix();
    Objects.requireNonNull(jacobian).evaluate(time, point, dfdy, dfdt);
    Arrays.fill(dfdt, 0);
    for (int i = 0; i < point.length; i++) {
      for (int j = 0; j < point.length; j++) {
        entries[j * point.length + i] = dfdy[i][j];
      }
      Arrays.fill(dfdy[i], 0);
    }
  }
}
