/** Adams's predictor and corrector, with variable step and order. */
@NullMarked
package org.onork.solver.adams;

import org.jspecify.annotations.NullMarked;
