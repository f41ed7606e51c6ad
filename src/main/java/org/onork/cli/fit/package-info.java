/** The command {@code ono fit}. */
@NullMarked
package org.onork.cli.fit;

import org.jspecify.annotations.NullMarked;
