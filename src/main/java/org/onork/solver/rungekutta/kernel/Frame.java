package org.onork.solver.rungekutta.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.solver.system.Counters;
import org.onork.solver.system.DoubleDoubleSystem;
import org.onork.solver.system.DoubleSystem;
import org.onork.solver.system.OdeSystem;
import org.onork.support.dd.DoubleDouble;

/** What a generated step reads besides its vectors. The code names these fields. */
public abstract class Frame {
  public double time;
  public double nextTime;
  public double offset;
  public double nextOffset;
  public double oppositeOffset;
  public double nearWeight;

  /** Whether no step follows this one without a fresh start. */
  public boolean last;

  /** In double-double, the low parts of the times and of the step. */
  public double lowTime;

  public double lowNextTime;
  public double lowStep;

  /** In double-double, the vector of each slot. The kernel's own argument lists their parts. */
  public double[][][] vectors = {};

  // The system is one of these two.
  final @Nullable DoubleSystem functions;
  final @Nullable DoubleDoubleSystem wideFunctions;

  final Counters work;
  public final double[] relative;
  public final double[] absolute;
  final double normWeight;
  private final @Nullable DoubleDouble register;

  protected Frame(OdeSystem<?, ?> system, double[] relative, double[] absolute, double normWeight) {
    functions = system instanceof DoubleSystem plain ? plain : null;
    wideFunctions = system instanceof DoubleDoubleSystem wide ? wide : null;
    register = wideFunctions == null ? null : new DoubleDouble();
    work = system.work;
    this.relative = relative;
    this.absolute = absolute;
    this.normWeight = normWeight;
  }

  /** Sets {@link #nextOffset}. */
  public abstract void chooseNextOffset();

  /** Returns a register with the time t + node · h + multiple · δ, in double-double. */
  DoubleDouble timeAt(double node, double lowNode, double step, double multiple, double delta) {
    DoubleDouble at = Objects.requireNonNull(register);
    if (node == 1 && lowNode == 0) {
      at.set(nextTime, lowNextTime);
    } else {
      at.set(node, lowNode).multiplyAdd(step, lowStep, time, lowTime);
    }
    // A difference divides by δ, so it would magnify even the rounding of this product.
    double shift = multiple * delta;
    return shift == 0 ? at : at.add(shift, DoubleDouble.productError(multiple, delta, shift));
  }

  /** Four sums advance side by side, where one would wait for each addition. */
  static double sumOfSquares(double[] x) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      first += x[i] * x[i];
      second += x[i + 1] * x[i + 1];
      third += x[i + 2] * x[i + 2];
      fourth += x[i + 3] * x[i + 3];
    }
    for (; i < x.length; i++) {
      first += x[i] * x[i];
    }
    return (first + second) + (third + fourth);
  }
}
