/**
 * The Jacobian J, and the LU factors of σI − J for the real and complex shifts σ of an implicit
 * method. All of it is in double, whatever the working precision: Newton's iteration needs an exact
 * residual, but only an approximate matrix.
 *
 * <p>A pattern is ordered and analysed once, by {@link org.onork.solver.linear.FactorPlan}. Each
 * factoring then takes its pivots from the diagonal, in that order. Where that proves inaccurate, a
 * slower factorization with partial pivoting takes over.
 */
@NullMarked
package org.onork.solver.linear;

import org.jspecify.annotations.NullMarked;
