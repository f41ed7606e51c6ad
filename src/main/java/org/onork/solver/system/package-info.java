/** The equations as one run calls them, and what is known of them besides their values. */
@NullMarked
package org.onork.solver.system;

import org.jspecify.annotations.NullMarked;
