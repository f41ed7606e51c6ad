/** The precision study of a user's problem: the parts of the error, and the advice that follows. */
@NullMarked
package org.onork.study.precision;

import org.jspecify.annotations.NullMarked;
