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

  /** Does the same without boxes, since a stepped run starts afresh at each of its pauses. */
  @Override
  boolean derivativeAtStart() {
    double[] result = vector(Slots.DERIVATIVE);
    if (!program.differences) {
      ((DoubleSystem) system).differentiateAt(times.now(), state(), slope(), result);
    } else if (program.scheme.isSecondOrder()) {
      double[] far = vector(Slots.POINT);
      probe(2 * frame.offset, result);
      probe(4 * frame.offset, far);
      for (int i = 0; i < result.length; i++) {
        result[i] -= far[i] / 4;
      }
    } else {
      probe(frame.offset, result);
    }
    return vectors.firstNotFinite(result) < 0;
  }

  private void probe(double distance, double[] result) {
    double[] point = vector(Slots.PROBE);
    for (int i = 0; i < point.length; i++) {
      point[i] = state()[i] + distance * slope()[i];
    }
    ((DoubleSystem) system).evaluateIfFinite(times.now() + distance, point, result);
    vectors.subtract(result, slope(), result);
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
