/** Writes bytecode for formulas, with one small back end for each kind of number. */
@NullMarked
package org.onork.support.code;

import org.jspecify.annotations.NullMarked;
