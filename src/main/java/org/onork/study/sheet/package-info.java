/** A method's data sheet, and the plots of its stability. */
@NullMarked
package org.onork.study.sheet;

import org.jspecify.annotations.NullMarked;
