/** Turns a tableau into the instructions of one step. */
@NullMarked
package org.onork.solver.rungekutta.program;

import org.jspecify.annotations.NullMarked;
