package org.onork.solver.system;

import org.apache.commons.numbers.core.DD;
import org.onork.ode.GenericProblem;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * The equations in double-double, on plain doubles. A model's compiled code is called directly, and
 * only a callback in Java gets its numbers boxed. Generated steps read the public fields.
 */
public final class DoubleDoubleSystem extends OdeSystem<DD, double[][]> {
  public final DoubleDoubleFunction equations;
  public final DoubleDoubleFunction derivative;

  /** Makes the calls that need boxed numbers. Its own count of them is ignored. */
  private final GenericSystem<DD> boxed;

  private final DoubleDouble register = new DoubleDouble();

  /** A callback that, in double-double, also has a form on plain doubles. */
  public interface Unboxed {
    DoubleDoubleFunction unboxed();
  }

  DoubleDoubleSystem(GenericProblem<DD> problem, GenericProblem<DD> functions) {
    super(problem, new DoubleDoubleVectors(problem.dimension()));
    boxed = new GenericSystem<>(problem, functions);
    GenericSystem<DD> system = boxed;
    GenericProblem.Equations<DD> f = functions.equations();

    equations =
        f instanceof Unboxed compiled ? compiled.unboxed() : BoxedCalls.of(f, problem.dimension());
    derivative =
        functions.directionalDerivative().orElse(null) instanceof Unboxed compiled
            ? compiled.unboxed()
            : (time, state, direction, result) -> {
              DD[] values = system.vectors.zeros();
              system.differentiate(
                  time.box(),
                  DoubleDoubleVectors.box(state),
                  DoubleDoubleVectors.box(direction),
                  values);
              DoubleDoubleVectors.unbox(values, result);
            };
  }

  @Override
  public void evaluate(DD time, double[][] point, double[][] result) {
    work.evaluations++;
    equations.evaluate(register.set(time), point, point, result);
  }

  @Override
  public void differentiate(DD time, double[][] point, double[][] direction, double[][] result) {
    work.derivatives++;
    derivative.evaluate(register.set(time), point, direction, result);
  }

  @Override
  public boolean hasJacobian() {
    return boxed.hasJacobian();
  }

  @Override
  public void jacobian(DD time, double[][] point, double[] entries) {
    work.derivatives++;
    boxed.jacobian(time, DoubleDoubleVectors.box(point), entries);
  }

  @Override
  public double[][] initialState() {
    double[][] state = vectors.zeros();
    DoubleDoubleVectors.unbox(boxed.initialState(), state);
    return state;
  }

  @Override
  public DD eventValue(int event, DD time, double[][] point) {
    return boxed.eventValue(event, time, DoubleDoubleVectors.box(point));
  }

  @Override
  public void change(int event, DD time, double[][] point) {
    DD[] state = DoubleDoubleVectors.box(point);
    boxed.change(event, time, state);
    DoubleDoubleVectors.unbox(state, point);
  }
}
