package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.solver.rungekutta.kernel.Kernel;
import org.onork.solver.rungekutta.kernel.Kernels;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.DoubleSystem;

/** The stepper in double. */
final class DoubleStepper extends KernelStepper<Double, double[]> {
  private final DoubleClock times;
  private final Kernel kernel;
  private final double[][] straight;
  private final double[][] crossed;

  DoubleStepper(RunContext<Double, double[]> run, Method method) {
    super(run, method);
    times = (DoubleClock) clock;
    DoubleSystem functions = (DoubleSystem) system;
    kernel = Kernels.of(program, functions, usesMaximumNorm());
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
    prepareFrame();
    return kernel.attempt(frame, swapped ? crossed : straight, times.h());
  }

  @Override
  double exactBeside(double time, double wanted) {
    return (time + wanted) - time;
  }

  @Override
  double leastBeside(double time) {
    return Math.ulp(time);
  }
}
