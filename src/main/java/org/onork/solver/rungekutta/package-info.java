/**
 * Explicit Runge-Kutta formulas, with Ono's derivative stages or her differences. The step itself
 * is in {@link org.onork.solver.rungekutta.program.StepProgram}.
 */
@NullMarked
package org.onork.solver.rungekutta;

import org.jspecify.annotations.NullMarked;
