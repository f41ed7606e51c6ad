/** The size of each component, and the absolute tolerances that follow from it. */
@NullMarked
package org.onork.solver.scale;

import org.jspecify.annotations.NullMarked;
