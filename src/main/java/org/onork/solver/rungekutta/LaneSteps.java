package org.onork.solver.rungekutta;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.solver.rungekutta.kernel.LaneKernel;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.DoubleSystem;
import org.onork.solver.system.LaneFunction;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.code.LaneBuilder.Value;
import org.onork.support.code.LaneProgram;

/**
 * Makes the planned attempts of many steppers at once. Each stepper then finds its attempt done,
 * and goes on as if it had made it. It serves one thread.
 */
public final class LaneSteps {
  /**
   * Fewer lanes leave too much of each loop to its scalar ends, and more push the runs out of the
   * cache.
   */
  public static final int WIDTH = 256;

  /**
   * A longer step takes too long to write and to compile. The cost is counted as in {@link
   * SymbolicEquations#operations}.
   */
  private static final long MOST_OPERATIONS = 2000;

  /** What steppers must share to go into the same lanes. The functions go by their families. */
  public record Shape(
      StepProgram program, boolean maximumNorm, Object equations, @Nullable Object derivative) {}

  private final LaneKernel kernel;
  private final LaneProgram.Workspace rows;
  private final double[] time;
  private final double[] nextTime;
  private final double[] step;
  private final double[] finite;
  private final double[][] absolute;
  private final double[][][] starts;
  private final double[][][] results;
  private final LaneKernel.Exit[] exits;
  private final double[][] errors;
  private final DoubleStepper[] steppers = new DoubleStepper[WIDTH];

  /**
   * For each pair of slots, the vector at the start of the planned step and the one at its end,
   * lane by lane. The runs do not all fit in the cache, and these tables let the processor fetch
   * many at once.
   */
  private final double[][][] sources;

  private final double[][][] targets;

  public LaneSteps(LaneKernel kernel) {
    this.kernel = kernel;
    rows = kernel.program.new Workspace(WIDTH);
    time = rows.row(kernel.time);
    nextTime = rows.row(kernel.nextTime);
    step = rows.row(kernel.step);
    finite = rows.row(kernel.finite);
    absolute = rows(kernel.absolute);
    starts = Arrays.stream(kernel.starts).map(this::rows).toArray(double[][][]::new);
    results = Arrays.stream(kernel.results).map(this::rows).toArray(double[][][]::new);
    sources = new double[starts.length][WIDTH][];
    targets = new double[starts.length][WIDTH][];
    exits = kernel.exits.toArray(LaneKernel.Exit[]::new);
    errors =
        rows(
            kernel.exits.stream()
                .map(LaneKernel.Exit::error)
                .filter(Objects::nonNull)
                .toArray(Value[]::new));
  }

  private double[][] rows(Value[] values) {
    return Arrays.stream(values).map(rows::row).toArray(double[][]::new);
  }

  /** Returns the shape of the lanes that can make a stepper's attempts, or null if none can. */
  public static @Nullable Shape shapeOf(Stepper<?, ?> stepper) {
    if (!(stepper.active() instanceof DoubleStepper plain)
        || plain.program.differences
        || plain.vectors.dimension() >= Instruction.TestError.LEAST_IN_LANES) {
      return null;
    }
    DoubleSystem system = (DoubleSystem) plain.system;
    SymbolicEquations model = system.description.symbolic();
    LaneFunction derivative = derivativeOf(plain);
    return system.equations instanceof LaneFunction equations
            && model != null
            && model.operations() <= MOST_OPERATIONS
            && (derivative != null || !plain.program.takesDerivative)
        ? new Shape(
            plain.program,
            plain.usesMaximumNorm(),
            equations.family(),
            derivative == null ? null : derivative.family())
        : null;
  }

  private static @Nullable LaneFunction derivativeOf(DoubleStepper stepper) {
    return stepper.program.takesDerivative
            && ((DoubleSystem) stepper.system).derivative instanceof LaneFunction function
        ? function
        : null;
  }

  private static LaneFunction equationsOf(DoubleStepper stepper) {
    return (LaneFunction) ((DoubleSystem) stepper.system).equations;
  }

  /** Writes the kernel for a stepper that has a shape. */
  public static LaneKernel kernelFor(Stepper<?, ?> stepper) {
    DoubleStepper plain = (DoubleStepper) stepper.active();
    return new LaneKernel(
        plain.program,
        plain.vectors.dimension(),
        plain.usesMaximumNorm(),
        equationsOf(plain),
        derivativeOf(plain));
  }

  /** Gives a lane to a stepper of the right shape. */
  public void assign(int lane, Stepper<?, ?> stepper) {
    DoubleStepper plain = (DoubleStepper) stepper.active();
    steppers[lane] = plain;
    for (int k = 0; k < starts.length; k++) {
      sources[k][lane] = plain.vector(kernel.startSlots[k]);
      targets[k][lane] = plain.vector(kernel.startSlots[k] + 1);
    }
    rows.row(kernel.normWeight)[lane] = plain.normWeight;
    for (int i = 0; i < absolute.length; i++) {
      rows.row(kernel.relative[i])[lane] = plain.frame.relative[i];
    }
    assignConstants(lane, equationsOf(plain), kernel.constantsOfF);
    assignConstants(lane, derivativeOf(plain), kernel.constantsOfDf);
  }

  private void assignConstants(int lane, @Nullable LaneFunction function, Value[] targets) {
    for (int k = 0; function != null && k < targets.length; k++) {
      rows.row(targets[k])[lane] = function.constants()[function.varying()[k]];
    }
  }

  /**
   * Copies the planned attempt into a lane. Returns false if the lane's stepper is no longer the
   * one that takes the steps, or cannot start.
   */
  public boolean load(int lane, Stepper<?, ?> stepper) {
    DoubleStepper plain = steppers[lane];
    if (stepper.active() != plain || !plain.prepareAttempt()) {
      return false;
    }
    time[lane] = plain.times.now();
    nextTime[lane] = plain.times.next();
    step[lane] = plain.times.h();
    gather(plain.frame.absolute, absolute, lane);

    for (int k = 0; k < starts.length; k++) {
      double[] source = plain.vector(kernel.startSlots[k]);
      if (source != sources[k][lane]) {
        targets[k][lane] = sources[k][lane];
        sources[k][lane] = source;
      }
      gather(source, starts[k], lane);
    }
    return true;
  }

  private static void gather(double[] vector, double[][] rows, int lane) {
    for (int i = 0; i < rows.length; i++) {
      rows[i][lane] = vector[i];
    }
  }

  /** Makes the attempts in the first so many lanes. */
  public void run(int lanes) {
    rows.run(lanes);
    for (int k = 0; k < results.length; k++) {
      double[][] vectors = targets[k];
      for (int i = 0; i < results[k].length; i++) {
        double[] row = results[k][i];
        for (int lane = 0; lane < lanes; lane++) {
          vectors[lane][i] = row[lane];
        }
      }
    }
  }

  public void warmUp() {
    rows.warmUp();
  }

  /**
   * Hands a lane's attempt to its stepper. One with a value that is not finite is left for the
   * stepper to repeat, since the explanation needs the stages.
   */
  public void deliver(int lane) {
    DoubleStepper plain = steppers[lane];
    double error = 0;
    int exit = 0;
    for (; exit < errors.length && error <= 1; exit++) {
      error = Math.max(error, errors[exit][lane]);
    }
    if (Double.isNaN(error + finite[lane])) {
      return;
    }

    LaneKernel.Exit taken =
        exits[
            error > 1
                ? exit - 1
                : errors.length == 0 && plain.times.reachesStop() ? 0 : exits.length - 1];
    plain.system.work.evaluations += taken.evaluations();
    plain.system.work.derivatives += taken.derivatives();
    plain.receive(error);
  }
}
