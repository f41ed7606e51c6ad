/**
 * The {@link Solver} and its settings. The packages below this one do the work, and are not
 * exported: one driver serves every arithmetic and every kind of method.
 */
@NullMarked
package org.onork.solver;

import org.jspecify.annotations.NullMarked;
