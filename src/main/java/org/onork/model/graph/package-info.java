/** Expressions as a graph of shared nodes, and their derivatives. */
@NullMarked
package org.onork.model.graph;

import org.jspecify.annotations.NullMarked;
