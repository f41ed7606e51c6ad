/**
 * What the driver and the kinds of method share: the {@link Stepper} interface, and the clock,
 * settings and tolerances of a run.
 */
@NullMarked
package org.onork.solver.step;

import org.jspecify.annotations.NullMarked;
