/** Finds correct digits: a problem is solved with more and more of them, until two runs agree. */
@NullMarked
package org.onork.study.digits;

import org.jspecify.annotations.NullMarked;
