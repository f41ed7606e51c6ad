/** The parts of a least-squares fit: its data, its residuals, the search and the statistics. */
@NullMarked
package org.onork.study.fit;

import org.jspecify.annotations.NullMarked;
