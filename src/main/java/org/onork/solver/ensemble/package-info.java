/** Solves many members of one model together, with the arithmetic of their steps in SIMD lanes. */
@NullMarked
package org.onork.solver.ensemble;

import org.jspecify.annotations.NullMarked;
