package org.onork.solver.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.step.DerivativeAudit;
import org.onork.solver.step.Position;
import org.onork.solver.system.DerivativeProbe;
import org.onork.solver.system.OdeSystem;

/**
 * Checks the derivative from which a problem in Java has its sensitivities. Error control cannot,
 * since a wrong one gives other equations that are just as smooth.
 */
final class SensitivityAudit<T extends Number, V> {
  private final Position<T, V> position;
  private final OdeSystem<T, V> base;
  private final DerivativeAudit audit;

  /** By then the state has left the zeros of its start, which could hide a term. */
  private long due = 4;

  private SensitivityAudit(Position<T, V> position, OdeSystem<T, V> base) {
    this.position = position;
    this.base = base;
    audit = new DerivativeAudit(position.run, "so the sensitivities are wrong");
  }

  @SuppressWarnings("unchecked")
  static <T extends Number, V> @Nullable SensitivityAudit<T, V> of(Position<T, V> position) {
    return Optional.ofNullable(
            (InitialValueProblem<T, V>) position.run.system().description.sensitivityBase())
        .map(base -> new SensitivityAudit<>(position, OdeSystem.of(base, base)))
        .orElse(null);
  }

  void attend(long steps) {
    if (steps >= due) {
      due *= 8;
      look();
    }
  }

  void look() {
    if (audit.isOpen()) {
      V point = base.vectors.zeros();
      System.arraycopy(position.vector(), 0, point, 0, base.vectors.dimension());
      audit.findsFault(new DerivativeProbe<>(base, position.run.clock().time(), point, 0));
    }
  }
}
