package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.solver.rungekutta.kernel.Frame;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Tolerances;

/** A stepper that leaves the step to generated code on plain doubles, and allocates nothing. */
abstract class KernelStepper<T extends Number, V> extends RungeKuttaStepper<T, V> {
  final Frame frame;

  KernelStepper(RunContext<T, V> run, Method method) {
    super(run, method);
    Tolerances<T, V> tolerances = run.tolerances();
    frame =
        new Frame(
            system,
            vectors.approximate(tolerances.relative),
            vectors.approximate(tolerances.absolute),
            normWeight) {
          @Override
          public void chooseNextOffset() {
            KernelStepper.this.chooseNextOffset();
          }
        };
  }

  /** Returns the nearest size of δ that can be added to a time of this size exactly, or 0. */
  abstract double exactBeside(double time, double wanted);

  /** Returns the least δ that changes a time of this size. */
  abstract double leastBeside(double time);

  /** Tells the frame whether the step is the last, and where its central difference lies. */
  final void prepareFrame() {
    frame.last = clock.reachesStop();
    if (program.scheme == DifferenceScheme.SECOND_ORDER) {
      boolean central = fitsBeforeStop();
      frame.oppositeOffset = central ? frame.offset : -2 * frame.offset;
      frame.nearWeight = central ? -0.5 : -2;
    }
  }

  final boolean usesMaximumNorm() {
    return run.settings().norm() == Settings.Norm.MAXIMUM;
  }

  @Override
  final T offset(int slot) {
    return vectors.exactly(slot == Slots.DERIVATIVE ? frame.offset : frame.nextOffset);
  }

  @Override
  final double offsetInSteps() {
    return clock.direction * frame.offset / clock.size();
  }

  @Override
  final void setOffset(int slot, OffsetRule<T, V> rule, double mostSteps, double stepsAhead) {
    double size = clock.size();
    double unit = rule.roughUnit;
    double wanted = lesser(rule.scaled ? unit * rule.stretch * size : unit, mostSteps * size);
    double far = -lesser(-Math.abs(clock.now()), -Math.abs(clock.next()));
    double rounded = exactBeside(far, wanted);
    double length = rounded > 0 ? rounded : lesser(leastBeside(far), size / program.scheme.reach);
    double offset =
        length <= stepsAhead * size ? clock.direction * length : -clock.direction * length;
    if (slot == Slots.DERIVATIVE) {
      frame.offset = offset;
    } else {
      frame.nextOffset = offset;
    }
  }

  /** Math.min is several times slower, for the sake of NaN and −0. */
  private static double lesser(double a, double b) {
    return a < b ? a : b;
  }

  @Override
  final void advanceOffset() {
    frame.offset = frame.nextOffset;
  }

  @Override
  final double secondStage(int index) {
    return vectors.approximate(vector(Slots.DERIVATIVE), index)
        * (clock.direction * clock.size() / frame.offset);
  }
}
