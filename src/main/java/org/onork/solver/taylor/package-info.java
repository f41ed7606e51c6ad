/** Steps along the Taylor series of the solution, whose coefficients symbolic equations supply. */
@NullMarked
package org.onork.solver.taylor;

import org.jspecify.annotations.NullMarked;
