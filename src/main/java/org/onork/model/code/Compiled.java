package org.onork.model.code;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Problem;
import org.onork.solver.system.Description;
import org.onork.solver.system.LaneFunction;
import org.onork.solver.system.SelfDescribing;
import org.onork.solver.system.SymbolicEquations;
import org.onork.support.code.Backend;
import org.onork.support.code.LaneBuilder;
import org.onork.support.code.LaneBuilder.Value;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * What generated equations extend. A tape that fits one method overrides the callback that it
 * stands for; a longer one is cut into parts.
 */
public abstract class Compiled
    implements Problem.Equations,
        Problem.DirectionalDerivative,
        DoubleDoubleFunction,
        LaneFunction,
        SelfDescribing,
        Cloneable {
  /** Kept out of the code, so that models which differ only in their constants share a class. */
  double[] constants = {};

  double[] branches = {};

  /** The low parts of both, for code in double-double. */
  double[] lowConstants = {};

  double[] lowBranches = {};

  /** The constants of the tape from which this code in double was made. */
  @Nullable Constants source;

  private Description description = Description.BLACK_BOX;

  /** The same code, to be given other constants. */
  Compiled blank() {
    try {
      return (Compiled) clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Lets the solver find the symbolic equations behind this code. Called before the code is shared.
   */
  public Compiled madeFrom(SymbolicEquations source) {
    description = Description.symbolic(source);
    return this;
  }

  @Override
  public Object family() {
    return Objects.requireNonNull(source);
  }

  @Override
  public double[] constants() {
    return constants;
  }

  @Override
  public int[] varying() {
    return Objects.requireNonNull(source).varying();
  }

  @Override
  public Value[] write(
      LaneBuilder lanes, Value[] rows, Value time, Value[] state, Value[] direction) {
    int[] varying = varying();
    IntFunction<Value> constant =
        index -> {
          int found = Arrays.binarySearch(varying, index);
          return found < 0 ? lanes.constant(constants[index]) : rows[found];
        };
    return LaneWriter.write(
        Objects.requireNonNull(source).tape, lanes, constant, time, state, direction);
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public void evaluate(double t, double[] y, double[] dy) {
    evaluate(t, y, y, dy);
  }

  @Override
  public void evaluate(double t, double[] y, double[] v, double[] results) {
    throw new IllegalStateException("This tape was compiled for another callback.");
  }

  @Override
  public void evaluate(DoubleDouble t, double[][] y, double[][] v, double[][] results) {
    throw new IllegalStateException("This tape was compiled for double.");
  }

  /** Runs the parts of a long tape in turn. */
  static final class InParts extends Compiled {

    private final Part[] parts;
    private final int sharedValues;
    private final Backend.Kind kind;

    /** A thread takes this while it runs, and makes its own if another has it. */
    private final AtomicReference<Loop.Workspace> spare = new AtomicReference<>();

    InParts(Part[] parts, int sharedValues, Backend.Kind kind) {
      this.kind = kind;
      this.parts = parts;
      this.sharedValues = sharedValues;
    }

    @Override
    Compiled blank() {
      return new InParts(parts, sharedValues, kind);
    }

    @Override
    public void evaluate(double t, double[] y, double[] v, double[] results) {
      Loop.Workspace workspace = take();
      bind(workspace.arrays, 0, t, y, v, results);
      run(workspace);
    }

    @Override
    public void evaluate(DoubleDouble t, double[][] y, double[][] v, double[][] results) {
      Loop.Workspace workspace = take();
      bind(workspace.arrays, 0, t.high, y[0], v[0], results[0]);
      bind(workspace.arrays, 1, t.low, y[1], v[1], results[1]);
      run(workspace);
    }

    private static void bind(
        double[][] arrays, int part, double t, double[] y, double[] v, double[] results) {
      arrays[Source.of(Source.TIME, part)][0] = t;
      arrays[Source.of(Source.STATE, part)] = y;
      arrays[Source.of(Source.DIRECTION, part)] = v;
      arrays[Source.of(Source.RESULT, part)] = results;
    }

    private Loop.Workspace take() {
      Loop.Workspace workspace = spare.getAndSet(null);
      return workspace == null ? newWorkspace() : workspace;
    }

    private void run(Loop.Workspace workspace) {
      for (Part part : parts) {
        part.run(workspace.arrays, workspace);
      }
      spare.lazySet(workspace);
    }

    private Loop.Workspace newWorkspace() {
      Loop.Workspace workspace =
          new Loop.Workspace(
              Arrays.stream(parts)
                  .mapToInt(part -> part instanceof Loop loop ? loop.operands() : 0)
                  .max()
                  .orElse(0),
              kind.parts);
      for (int part = 0; part < kind.parts; part++) {
        workspace.arrays[Source.of(Source.CONSTANT, part)] = part == 0 ? constants : lowConstants;
        workspace.arrays[Source.of(Source.BRANCH, part)] = part == 0 ? branches : lowBranches;
        workspace.arrays[Source.of(Source.SHARED, part)] = new double[sharedValues];
        workspace.arrays[Source.of(Source.TIME, part)] = new double[1];
      }
      return workspace;
    }
  }
}
