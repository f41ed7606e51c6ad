/** The bridge to Apache Commons Math 3, both ways. Everything starts at {@link CommonsMath}. */
@NullMarked
package org.onork.commons;

import org.jspecify.annotations.NullMarked;
