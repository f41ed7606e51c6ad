/** Gragg, Bulirsch and Stoer's extrapolation of the midpoint rule. */
@NullMarked
package org.onork.solver.extrapolation;

import org.jspecify.annotations.NullMarked;
