package org.onork.solver.rungekutta.kernel;

import org.onork.solver.system.DoubleSystem;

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

  final DoubleSystem functions;
  final double[] relative;
  final double[] absolute;
  final double normWeight;

  protected Frame(DoubleSystem functions, double[] relative, double[] absolute, double normWeight) {
    this.functions = functions;
    this.relative = relative;
    this.absolute = absolute;
    this.normWeight = normWeight;
  }

  /** Sets {@link #nextOffset}. */
  public abstract void chooseNextOffset();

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
