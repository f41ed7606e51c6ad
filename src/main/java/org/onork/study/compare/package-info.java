/** The comparison of methods on a user's problems, by work and by time. */
@NullMarked
package org.onork.study.compare;

import org.jspecify.annotations.NullMarked;
