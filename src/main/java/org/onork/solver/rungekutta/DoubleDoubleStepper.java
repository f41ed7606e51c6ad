package org.onork.solver.rungekutta;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.onork.method.Method;
import org.onork.solver.rungekutta.kernel.Kernel;
import org.onork.solver.rungekutta.kernel.Kernels;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.DoubleDoubleClock;
import org.onork.solver.step.RunContext;

/** The stepper in double-double. */
final class DoubleDoubleStepper extends KernelStepper<DD, double[][]> {
  private final DoubleDoubleClock times;
  private final Kernel kernel;
  private final Layout straight;
  private final Layout crossed;

  /** The vector of each slot, and the same as one list of arrays. */
  private static final class Layout {
    final double[][][] vectors;
    final double[][] parts;

    Layout(IntStream slots, IntFunction<double[][]> vector) {
      vectors = slots.mapToObj(vector).toArray(double[][][]::new);
      parts = Arrays.stream(vectors).flatMap(Arrays::stream).toArray(double[][]::new);
    }
  }

  DoubleDoubleStepper(RunContext<DD, double[][]> run, Method method) {
    super(run, method);
    times = (DoubleDoubleClock) clock;
    kernel = Kernels.inDoubleDouble(program, vectors.dimension(), usesMaximumNorm());
    straight = new Layout(IntStream.range(0, program.slotCount()), this::vector);
    crossed = new Layout(IntStream.range(0, program.slotCount()).map(Slots::swapped), this::vector);
  }

  @Override
  double execute() {
    frame.time = times.now.high;
    frame.lowTime = times.now.low;
    frame.nextTime = times.next.high;
    frame.lowNextTime = times.next.low;
    frame.lowStep = times.h.low;
    prepareFrame();
    Layout layout = swapped ? crossed : straight;
    frame.vectors = layout.vectors;
    return kernel.attempt(frame, layout.parts, times.h.high);
  }

  /** Rounds δ to a multiple of the last place that the low part of such a time has. */
  @Override
  double exactBeside(double time, double wanted) {
    double lowPart = Math.ulp(time);
    return (lowPart + wanted) - lowPart;
  }

  @Override
  double leastBeside(double time) {
    return Math.ulp(Math.ulp(time));
  }
}
