/** A right-hand side as a vector field, with all that is derived from its expressions. */
@NullMarked
package org.onork.model.field;

import org.jspecify.annotations.NullMarked;
