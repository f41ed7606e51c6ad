/** Splits equations with switches into their smooth pieces, and bounds the steps at pulses. */
@NullMarked
package org.onork.model.piecewise;

import org.jspecify.annotations.NullMarked;
