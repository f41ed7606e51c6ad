/** What the commands write to: the terminal, its progress bar, and output as CSV or JSON. */
@NullMarked
package org.onork.cli.io;

import org.jspecify.annotations.NullMarked;
