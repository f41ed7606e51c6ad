/**
 * Problems from text. A {@link Model} is parsed into a graph of shared subexpressions, which is
 * differentiated, and then compiled to bytecode for double or interpreted in any other arithmetic.
 */
@NullMarked
package org.onork.model;

import org.jspecify.annotations.NullMarked;
