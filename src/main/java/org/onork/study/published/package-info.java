/** The studies that repeat published experiments, and set their statements beside our figures. */
@NullMarked
package org.onork.study.published;

import org.jspecify.annotations.NullMarked;
