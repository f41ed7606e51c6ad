/**
 * Experiments that end in a {@link Report}: the published {@link Studies}, and the {@link
 * PrecisionStudy} and the {@link Comparison} of a {@link Subject} of your own.
 */
@NullMarked
package org.onork.study;

import org.jspecify.annotations.NullMarked;
