/**
 * The {@link Driver}, which takes any stepper from the start to the end, and collects the output
 * and the failures.
 */
@NullMarked
package org.onork.solver.run;

import org.jspecify.annotations.NullMarked;
