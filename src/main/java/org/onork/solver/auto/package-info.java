/** The kinds of method, the choice among them, and the change to and from Radau. */
@NullMarked
package org.onork.solver.auto;

import org.jspecify.annotations.NullMarked;
