/** Turns a right-hand side that is written in Java into the statements of a model. */
@NullMarked
package org.onork.model.trace;

import org.jspecify.annotations.NullMarked;
