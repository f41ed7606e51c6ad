package org.onork.commons;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.onork.ode.Problem;

/** A right-hand side under Commons Math's interface. */
record Equations(int dimension, Problem.Equations function)
    implements FirstOrderDifferentialEquations {
  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public void computeDerivatives(double t, double[] y, double[] dy) {
    function.evaluate(t, y, dy);
  }
}
