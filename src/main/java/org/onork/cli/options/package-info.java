/** The options that several commands share, and the reading of their values. */
@NullMarked
package org.onork.cli.options;

import org.jspecify.annotations.NullMarked;
