/**
 * Tables, plots, pages and the files that hold them. Every text is escaped where it is written, so
 * callers never pass markup. Not exported.
 */
@NullMarked
package org.onork.report;

import org.jspecify.annotations.NullMarked;
