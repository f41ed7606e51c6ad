package org.onork.model.code;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.onork.ode.Problem;
import org.onork.solver.system.Description;
import org.onork.solver.system.SelfDescribing;
import org.onork.solver.system.SymbolicEquations;

/**
 * What generated equations extend. A tape that fits one method overrides the callback that it
 * stands for; a longer one is cut into parts.
 */
public abstract class Compiled
    implements Problem.Equations, Problem.DirectionalDerivative, SelfDescribing, Cloneable {
  /** Kept out of the code, so that models which differ only in their constants share a class. */
  double[] constants = {};

  double[] branches = {};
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

  /** Runs the parts of a long tape in turn. */
  static final class InParts extends Compiled {

    private final Part[] parts;
    private final int sharedValues;

    /** A thread takes this while it runs, and makes its own if another has it. */
    private final AtomicReference<Loop.Workspace> spare = new AtomicReference<>();

    InParts(Part[] parts, int sharedValues) {
      this.parts = parts;
      this.sharedValues = sharedValues;
    }

    @Override
    Compiled blank() {
      return new InParts(parts, sharedValues);
    }

    @Override
    public void evaluate(double t, double[] y, double[] v, double[] results) {
      Loop.Workspace workspace = spare.getAndSet(null);
      if (workspace == null) {
        workspace = newWorkspace();
      }
      double[][] arrays = workspace.arrays;
      arrays[Source.STATE] = y;
      arrays[Source.DIRECTION] = v;
      arrays[Source.RESULT] = results;
      for (Part part : parts) {
        part.run(t, arrays, workspace);
      }
      spare.lazySet(workspace);
    }

    private Loop.Workspace newWorkspace() {
      Loop.Workspace workspace =
          new Loop.Workspace(
              Arrays.stream(parts)
                  .mapToInt(part -> part instanceof Loop loop ? loop.operands() : 0)
                  .max()
                  .orElse(0));
      workspace.arrays[Source.CONSTANT] = constants;
      workspace.arrays[Source.BRANCH] = branches;
      workspace.arrays[Source.SHARED] = new double[sharedValues];
      return workspace;
    }
  }
}
