/**
 * The {@link Solver}. Behind it one driver serves every arithmetic: it controls the steps, locates
 * events and collects the output. A tableau is turned into a short program for one step, which is
 * compiled to bytecode for {@code double[]} and interpreted for all other numbers.
 */
@NullMarked
package org.onork.solver;

import org.jspecify.annotations.NullMarked;
