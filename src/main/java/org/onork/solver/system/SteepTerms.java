package org.onork.solver.system;

import java.util.List;

/**
 * The arguments of those functions in f that can change much between the stages of a step: those
 * that make narrow pulses, poles, or kinks where a root touches zero.
 */
public interface SteepTerms<T extends Number> {
  /** What a function does as its argument passes zero. */
  enum Kind {
    /** It levels off within a few units to each side, as exp, tanh and erf do. */
    EXPONENTIAL,
    /** It levels off slowly, after a bend that is one unit wide, as atan does. */
    ARC_TANGENT,
    /** It is a root, which has a kink at zero. */
    ROOT,
    /** It is a reciprocal or a logarithm, which may have a pole at zero. */
    POLE
  }

  List<Kind> kinds();

  /** Computes the arguments in double, and after them their derivatives along this slope. */
  void evaluate(double time, double[] state, double[] slope, double[] result);

  /** Returns the margins sign · (argument − level) for some of the arguments. */
  Margins<T> margins(int[] indices, int sign, T level);
}
