/** A problem as one run sees it: its vectors, and its system, counted and guarded. */
@NullMarked
package org.onork.solver.system;

import org.jspecify.annotations.NullMarked;
