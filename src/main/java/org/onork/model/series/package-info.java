/** Taylor coefficients of a solution, from recurrences over the graph of its equations. */
@NullMarked
package org.onork.model.series;

import org.jspecify.annotations.NullMarked;
