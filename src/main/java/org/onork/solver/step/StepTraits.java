package org.onork.solver.step;

/**
 * What the driver's checks need to know about a stepper's present formula. A method of variable
 * order gives other values as its order changes.
 *
 * @param errorPower the power of the step with which the error estimate grows
 * @param noiseGain the factor by which the estimate magnifies the rounding errors of f
 * @param stabilityEdge the product of the step and a mode's rate above which stability may be what
 *     limits the step; infinite for an A-stable method
 * @param roughInterpolant whether the interpolant may have an error, away from the ends of the
 *     step, that the estimate does not see
 * @param seesKinks whether the estimate shows a kink or a jump of f wherever in the step it lies
 */
public record StepTraits(
    int errorPower,
    double noiseGain,
    double stabilityEdge,
    boolean roughInterpolant,
    boolean seesKinks) {
  /** The traits of a plain explicit formula. */
  public static StepTraits explicit(int errorPower) {
    return new StepTraits(errorPower, 1, 1, false, false);
  }
}
