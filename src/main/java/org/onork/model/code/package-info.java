/** Straight programs from a graph: interpreted in any arithmetic, on intervals, or as bytecode. */
@NullMarked
package org.onork.model.code;

import org.jspecify.annotations.NullMarked;
