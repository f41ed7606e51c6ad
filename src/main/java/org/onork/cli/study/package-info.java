/** {@code ono study} and {@code ono compare}, which both end in a report. */
@NullMarked
package org.onork.cli.study;

import org.jspecify.annotations.NullMarked;
