/** An Apfloat that keeps its precision, which is what users' callbacks are handed. Not exported. */
@NullMarked
package org.onork.number.decimal;

import org.jspecify.annotations.NullMarked;
