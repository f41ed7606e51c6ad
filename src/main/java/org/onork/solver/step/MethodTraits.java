package org.onork.solver.step;

/**
 * What a kind of method declares about itself, so that the solver need not ask which method it has.
 *
 * @param highestOrder the highest order at which it can be held, or 0 if its order cannot be set
 * @param mostDigits the most digits that it is asked for by default
 * @param guardDigits whether it computes with more digits than the arithmetic has; the others
 *     magnify the rounding of f
 * @param needsSymbolic whether it reads the equations, and so cannot solve a black box
 * @param automatic whether it may change from one method to another during a run
 * @param multistep whether a step draws on earlier ones, so that a fresh start is costly
 */
public record MethodTraits(
    int highestOrder,
    int mostDigits,
    boolean guardDigits,
    boolean needsSymbolic,
    boolean automatic,
    boolean multistep) {}
