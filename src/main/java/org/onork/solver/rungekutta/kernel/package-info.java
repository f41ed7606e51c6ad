/** Compiles the instructions of a step to bytecode on {@code double[]}. */
@NullMarked
package org.onork.solver.rungekutta.kernel;

import org.jspecify.annotations.NullMarked;
