/**
 * What a user writes and gets back: a {@link Problem} with its derivatives and {@link Event}s, and
 * its {@link Solution}.
 */
@NullMarked
package org.onork.ode;

import org.jspecify.annotations.NullMarked;
