/** Finds where in a step an event fires, or the equations switch to another branch. */
@NullMarked
package org.onork.solver.event;

import org.jspecify.annotations.NullMarked;
