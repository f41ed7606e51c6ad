/** {@code ono sweep}: a grid of runs, with one row for each. */
@NullMarked
package org.onork.cli.sweep;

import org.jspecify.annotations.NullMarked;
