package org.onork.solver.rungekutta;

import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.solver.rungekutta.kernel.Kernel;
import org.onork.solver.rungekutta.kernel.Kernels;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.DoubleClock;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.DoubleSystem;

/** The stepper in double. */
final class DoubleStepper extends KernelStepper<Double, double[]> {
  private static final double[][] NO_SLOTS = {};

  final DoubleClock times;

  /**
   * The kernel, and its slots before and after the pairs have changed places. All wait for their
   * first use.
   */
  private @Nullable Kernel kernel;

  private double[][] straight = NO_SLOTS;
  private double[][] crossed = NO_SLOTS;

  /** The error of the planned attempt if lanes have made it already, and otherwise NaN. */
  private double received = Double.NaN;

  /** Whether the last attempt came from lanes, which give only the vectors at its end. */
  private boolean lacksStages;

  DoubleStepper(RunContext<Double, double[]> run, Method method) {
    super(run, method);
    times = (DoubleClock) clock;
    if (program.takesDerivative) {
      ((DoubleSystem) system).makeMatrix();
    }
  }

  @Override
  double execute() {
    double error = received;
    received = Double.NaN;
    lacksStages = !Double.isNaN(error);
    return lacksStages ? error : runKernel();
  }

  void receive(double squaredError) {
    received = squaredError;
  }

  /** The attempt is made again. That gives the same bits, and is not counted as further work. */
  @Override
  void supplyStages() {
    if (lacksStages) {
      long evaluations = system.work.evaluations;
      long derivatives = system.work.derivatives;
      execute();
      system.work.evaluations = evaluations;
      system.work.derivatives = derivatives;
    }
  }

  private double runKernel() {
    frame.time = times.now();
    frame.nextTime = times.next();
    prepareFrame();
    Kernel code = kernel == null ? prepareKernel() : kernel;
    return code.attempt(frame, swapped ? crossed : straight, times.h());
  }

  private Kernel prepareKernel() {
    double[][] slots = new double[program.slotCount()][];
    for (int slot : program.usedSlots()) {
      slots[slot] = vector(slot);
    }
    double[][] others = slots.clone();
    for (int slot = 0; slot < Slots.POINT; slot++) {
      others[slot] = slots[Slots.swapped(slot)];
    }
    straight = swapped ? others : slots;
    crossed = swapped ? slots : others;
    kernel = Kernels.of(program, (DoubleSystem) system, usesMaximumNorm());
    return kernel;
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
