package org.onork.solver.guard;

import java.util.Optional;
import org.onork.solver.step.Position;
import org.onork.solver.system.Halt;

/**
 * The guards of one run. They stand in fields and not in a list, because the JIT then inlines each
 * call, and a step of a small system takes only some tens of nanoseconds.
 */
public final class Safeguards implements Guard {
  /**
   * Looks for singularities between the stages: kinks in a black box, or pulses and poles in a
   * model.
   */
  private final Guard singularities;

  private final Guard flatStretches;
  private final Stiffness<?, ?> stiffness;
  private final Guard sensitivities;
  private final Guard tables;

  /** Fixed steps cannot be rejected or resized, so they have only the guards that warn. */
  public Safeguards(Position<?, ?> position) {
    boolean adaptive = position.run.settings().isAdaptive();
    boolean blackBox = !position.run.system().description.isSymbolic();
    singularities =
        !adaptive ? NONE : blackBox ? new Kinks<>(position) : Singularities.of(position);
    flatStretches = adaptive && blackBox ? new FlatStretches(position.clock) : NONE;
    stiffness = new Stiffness<>(position);
    sensitivities = SensitivityGuard.of(position);
    tables = TableGuard.of(position);
  }

  @Override
  public void restart() {
    singularities.restart();
  }

  @Override
  public double judge(double squaredError) {
    return singularities.judge(squaredError);
  }

  @Override
  public double passed(double squaredError, double proposed) {
    stiffness.passed(squaredError, proposed);
    sensitivities.passed(squaredError, proposed);
    tables.passed(squaredError, proposed);
    return flatStretches.passed(squaredError, singularities.passed(squaredError, proposed));
  }

  @Override
  public boolean isQuiet(double[] nextState, double[] nextSlope) {
    return stiffness.isQuiet(nextState, nextSlope)
        && flatStretches.isQuiet(nextState, nextSlope)
        && sensitivities.isQuiet(nextState, nextSlope)
        && tables.isQuiet(nextState, nextSlope)
        && singularities.isQuiet(nextState, nextSlope);
  }

  @Override
  public void finish() {
    sensitivities.finish();
    tables.finish();
  }

  /**
   * The failure of a run that has spent its budget on steps of this size, if stiffness is the
   * cause.
   */
  public Optional<Halt> explainSpentBudget(double size) {
    return stiffness.failure(size);
  }
}
