/** The expressions that stand for the numbers of a Java program while it is traced. */
@NullMarked
package org.onork.model.trace.symbol;

import org.jspecify.annotations.NullMarked;
