package org.onork.solver.system;

import java.util.BitSet;
import org.onork.ode.Problem;

/**
 * The pattern of a model's Jacobian.
 *
 * @param longRows the rows that read so many components that columns could not be grouped
 * @param gradients computes all entries of those rows, row by row and in ascending order
 */
public record JacobianPattern(Sparsity sparsity, BitSet longRows, Problem.Equations gradients) {}
