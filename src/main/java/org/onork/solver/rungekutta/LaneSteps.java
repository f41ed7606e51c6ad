package org.onork.solver.rungekutta;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.solver.run.Driver;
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
 * Makes the planned attempts of many steppers at once. After a plain step the vectors stay in the
 * lanes. Any other attempt is delivered to its stepper, which goes on as if it had made it. It
 * serves one thread.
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
   * The vectors from which the last attempts began. Those at their ends are then in {@link
   * #starts}.
   */
  private final double[][][] before;

  /** The plain steps that each lane has taken since its stepper was last brought up to date. */
  private final int[] plainSteps = new int[WIDTH];

  /** The state and the slope at the end of one lane's attempt. */
  private final double[] nextState;

  private final double[] nextSlope;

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
    before = new double[starts.length][absolute.length][WIDTH];
    nextState = new double[absolute.length];
    nextSlope = new double[absolute.length];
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
            && (!plain.program.takesDerivative
                || (derivative != null && system.hasExactDerivative()))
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
    long derivatives = plain.system.work.derivatives;
    if (stepper.active() != plain || !plain.prepareAttempt()) {
      // The stepper will try Df again by itself, and count it then.
      plain.system.work.derivatives = derivatives;
      return false;
    }
    loadPlan(lane);
    for (int k = 0; k < starts.length; k++) {
      toLane(plain.vector(kernel.startSlots[k]), starts[k], lane);
    }
    return true;
  }

  private void loadPlan(int lane) {
    DoubleStepper plain = steppers[lane];
    time[lane] = plain.times.now();
    nextTime[lane] = plain.times.next();
    step[lane] = plain.times.h();
    toLane(plain.frame.absolute, absolute, lane);
  }

  private static void toLane(double[] vector, double[][] rows, int lane) {
    for (int i = 0; i < rows.length; i++) {
      rows[i][lane] = vector[i];
    }
  }

  private static void fromLane(double[][] rows, int lane, double[] vector) {
    for (int i = 0; i < rows.length; i++) {
      vector[i] = rows[i][lane];
    }
  }

  /**
   * Makes the attempts in the first so many lanes. Most will pass, so the next ones start from
   * their ends.
   */
  public void run(int lanes) {
    rows.run(lanes);
    for (int k = 0; k < results.length; k++) {
      for (int i = 0; i < results[k].length; i++) {
        System.arraycopy(starts[k][i], 0, before[k][i], 0, lanes);
        System.arraycopy(results[k][i], 0, starts[k][i], 0, lanes);
      }
    }
  }

  /**
   * Offers a lane's attempt to its run as a plain step, and returns whether the run has taken it.
   */
  public boolean offer(int lane, Driver<?, ?> driver) {
    double error = 0;
    for (double[] row : errors) {
      error = Math.max(error, row[lane]);
    }
    if (!(error + finite[lane] <= 1)) {
      return false;
    }
    fromLane(starts[0], lane, nextState);
    fromLane(starts[1], lane, nextSlope);
    steppers[lane].receive(error);
    boolean taken = driver.takePlainly(nextState, nextSlope);
    steppers[lane].receive(Double.NaN);
    plainSteps[lane] += taken ? 1 : 0;
    return taken;
  }

  /** Lets a lane go on after a plain step. Returns false if its run has to be handed back. */
  public boolean goOn(int lane, Driver<?, ?> driver) {
    boolean planned = driver.planPlainly();
    loadPlan(lane);
    return planned;
  }

  /** Brings a lane's stepper up to date between two attempts. */
  public void handBack(int lane) {
    handBack(lane, starts);
  }

  private void handBack(int lane, double[][][] vectors) {
    DoubleStepper plain = steppers[lane];
    for (int k = 0; k < vectors.length; k++) {
      fromLane(vectors[k], lane, plain.vector(kernel.startSlots[k]));
    }
    count(plain, exits[exits.length - 1], plainSteps[lane]);
    plainSteps[lane] = 0;
  }

  private static void count(DoubleStepper stepper, LaneKernel.Exit exit, long attempts) {
    stepper.system.work.evaluations += attempts * exit.evaluations();
    stepper.system.work.derivatives += attempts * exit.derivatives();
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
    handBack(lane, before);
    for (int k = 0; k < starts.length; k++) {
      fromLane(starts[k], lane, plain.vector(kernel.startSlots[k] + 1));
    }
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
    count(plain, taken, 1);
    plain.receive(error);
  }
}
