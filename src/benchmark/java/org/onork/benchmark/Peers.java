package org.onork.benchmark;

import java.util.Arrays;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.ode.FieldExpandableODE;
import org.apache.commons.math3.ode.FieldODEState;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderFieldDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaFieldIntegrator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.onork.ode.Problem;

/** Runs other libraries as their own manuals show. */
final class Peers {
  private Peers() {}

  static Workload commonsMath(FirstOrderIntegrator integrator, Problem problem) {
    Problem.Equations f = problem.equations();
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return problem.dimension();
          }

          @Override
          public void computeDerivatives(double t, double[] y, double[] dy) {
            f.evaluate(t, y, dy);
          }
        };
    return () -> {
      double[] y = problem.initialState();
      integrator.integrate(equations, problem.start(), y, problem.end(), y);
      return new Workload.Outcome(integrator.getEvaluations(), y);
    };
  }

  static Workload hipparchus(ODEIntegrator integrator, Problem problem) {
    Problem.Equations f = problem.equations();
    OrdinaryDifferentialEquation equations =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return problem.dimension();
          }

          @Override
          public double[] computeDerivatives(double t, double[] y) {
            double[] dy = new double[y.length];
            f.evaluate(t, y, dy);
            return dy;
          }
        };
    return () -> {
      double[] y =
          integrator
              .integrate(
                  equations, new ODEState(problem.start(), problem.initialState()), problem.end())
              .getPrimaryState();
      return new Workload.Outcome(integrator.getEvaluations(), y);
    };
  }

  /** Example 2 with Commons Math's RK4 on Dfp at 34 digits. */
  static Workload rigidBodyInDfp(int steps) {
    DfpField field = new DfpField(34);
    Dfp parameter = field.newDfp("-0.51");
    FirstOrderFieldDifferentialEquations<Dfp> equations =
        new FirstOrderFieldDifferentialEquations<>() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void init(Dfp start, Dfp[] y, Dfp end) {}

          @Override
          public Dfp[] computeDerivatives(Dfp t, Dfp[] y) {
            return new Dfp[] {
              y[1].multiply(y[2]),
              y[0].multiply(y[2]).negate(),
              y[0].multiply(y[1]).multiply(parameter)
            };
          }
        };
    var integrator =
        new ClassicalRungeKuttaFieldIntegrator<>(field, field.newDfp(60).divide(steps));
    return () -> {
      var start =
          new FieldODEState<>(
              field.getZero(), new Dfp[] {field.getZero(), field.getOne(), field.getOne()});
      Dfp[] y =
          integrator
              .integrate(new FieldExpandableODE<>(equations), start, field.newDfp(60))
              .getState();
      return new Workload.Outcome(
          integrator.getEvaluations(), Arrays.stream(y).mapToDouble(Dfp::toDouble).toArray());
    };
  }
}
