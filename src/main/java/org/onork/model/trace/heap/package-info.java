/** The values and objects of a traced program, as each of its branches sees them. */
@NullMarked
package org.onork.model.trace.heap;

import org.jspecify.annotations.NullMarked;
