/** The operations of which expressions consist, and one table of all that is known about each. */
@NullMarked
package org.onork.model.operation;

import org.jspecify.annotations.NullMarked;
