/** A problem as one run sees it: its vectors, and its callbacks, counted and guarded. */
@NullMarked
package org.onork.solver.callback;

import org.jspecify.annotations.NullMarked;
