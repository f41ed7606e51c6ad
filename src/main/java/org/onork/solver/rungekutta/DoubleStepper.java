package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.solver.rungekutta.kernel.Frame;
import org.onork.solver.rungekutta.kernel.Kernel;
import org.onork.solver.rungekutta.kernel.Kernels;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.DoubleSystem;

/** The stepper on {@code double[]}. It allocates nothing, and leaves the step to generated code. */
final class DoubleStepper extends RungeKuttaStepper<Double, double[]> {
  private final DoubleClock times;
  private final Frame frame;
  private final Kernel kernel;
  private final double[][] straight;
  private final double[][] crossed;

  DoubleStepper(RunContext<Double, double[]> run, Method method) {
    super(run, method);
    times = (DoubleClock) clock;
    DoubleSystem functions = (DoubleSystem) system;
    Tolerances<Double, double[]> tolerances = run.tolerances();
    frame =
        new Frame(functions, tolerances.relative, tolerances.absolute, normWeight) {
          @Override
          public void chooseNextOffset() {
            DoubleStepper.this.chooseNextOffset();
          }
        };
    kernel = Kernels.of(program, functions, run.settings().norm() == Settings.Norm.MAXIMUM);
    straight = new double[program.slotCount()][];
    crossed = new double[program.slotCount()][];
    for (int slot = 0; slot < straight.length; slot++) {
      straight[slot] = vector(slot);
      crossed[Slots.swapped(slot)] = straight[slot];
    }
    if (program.takesDerivative) {
      functions.makeMatrix();
    }
  }

  @Override
  double execute() {
    frame.time = times.now();
    frame.nextTime = times.next();
    frame.last = times.reachesStop();
    if (program.scheme == DifferenceScheme.SECOND_ORDER) {
      boolean central = fitsBeforeStop();
      frame.oppositeOffset = central ? frame.offset : -2 * frame.offset;
      frame.nearWeight = central ? -0.5 : -2;
    }
    return kernel.attempt(frame, swapped ? crossed : straight, times.h());
  }

  @Override
  Double offset(int slot) {
    return slot == Slots.DERIVATIVE ? frame.offset : frame.nextOffset;
  }

  @Override
  double offsetInSteps() {
    return frame.offset / times.h();
  }

  @Override
  void setOffset(int slot, OffsetRule<Double, double[]> rule, double mostSteps, double stepsAhead) {
    double size = times.size();
    double wanted =
        lesser(rule.scaled ? rule.unit * rule.stretch * size : rule.unit, mostSteps * size);
    double far = -lesser(-Math.abs(times.now()), -Math.abs(times.next()));
    double rounded = (far + wanted) - far;
    double length = rounded > 0 ? rounded : lesser(Math.ulp(far), size / program.scheme.reach);
    double offset =
        length <= stepsAhead * size ? times.direction * length : -times.direction * length;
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
  void advanceOffset() {
    frame.offset = frame.nextOffset;
  }

  @Override
  double secondStage(int index) {
    return vector(Slots.DERIVATIVE)[index] * (times.h() / frame.offset);
  }
}
