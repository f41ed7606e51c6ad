/** Double-double arithmetic on plain doubles, which allocates nothing. */
@NullMarked
package org.onork.support.dd;

import org.jspecify.annotations.NullMarked;
