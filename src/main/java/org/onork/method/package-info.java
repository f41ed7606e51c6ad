/**
 * Methods as exact data: the {@link Tableau} that both the solver and the analysis read, and the
 * catalogue in {@link Methods}.
 */
@NullMarked
package org.onork.method;

import org.jspecify.annotations.NullMarked;
