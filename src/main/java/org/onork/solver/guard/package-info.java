/** Checks of the steps for what an error estimate cannot see. */
@NullMarked
package org.onork.solver.guard;

import org.jspecify.annotations.NullMarked;
