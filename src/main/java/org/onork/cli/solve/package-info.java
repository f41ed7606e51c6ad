/** {@code ono solve}: one run, with its rows, its plot and its summary. */
@NullMarked
package org.onork.cli.solve;

import org.jspecify.annotations.NullMarked;
