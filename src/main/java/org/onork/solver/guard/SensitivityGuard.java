package org.onork.solver.guard;

import static org.onork.solver.guard.GuardTuning.FIRST_PROBE;

import org.onork.ode.InitialValueProblem;
import org.onork.solver.step.DerivativeAudit;
import org.onork.solver.step.Position;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * Checks the derivative from which a problem in Java has its sensitivities. Error control cannot
 * notice a wrong one, since that gives other equations which are just as smooth.
 *
 * <p>{@code WrongDerivativeTest.sensitivitiesFromAWrongJacobianAreWarnedOf} fails without this
 * guard.
 */
final class SensitivityGuard<T extends Number, V, B> implements Guard {
  private final Position<T, V> position;
  private final Vectors<T, B> baseVectors;
  private final DerivativeAudit<T, B> audit;
  private long due = FIRST_PROBE;

  private SensitivityGuard(Position<T, V> position, InitialValueProblem<T, B> base) {
    this.position = position;
    OdeSystem<T, B> system = OdeSystem.of(base);
    baseVectors = system.vectors;
    audit = new DerivativeAudit<>(system, position.run.warnings());
  }

  @SuppressWarnings("unchecked") // Sensitivities keep the arithmetic of their problem.
  static <T extends Number, V> Guard of(Position<T, V> position) {
    InitialValueProblem<?, ?> base = position.run.system().description.sensitivityBase();
    return base == null ? NONE : new SensitivityGuard<>(position, (InitialValueProblem<T, ?>) base);
  }

  @Override
  public double passed(double squaredError, double proposed) {
    if (position.steps() >= due) {
      due *= 8;
      check();
    }
    return proposed;
  }

  @Override
  public void finish() {
    check();
  }

  private void check() {
    B state = baseVectors.zeros();
    for (int i = 0; i < baseVectors.dimension(); i++) {
      baseVectors.set(state, i, position.run.vectors().get(position.vector(), i));
    }
    audit.probe(position.clock.time(), state, 0, "so the sensitivities are wrong");
  }
}
