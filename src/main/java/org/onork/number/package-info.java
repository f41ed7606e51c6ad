/**
 * The arithmetics in which a problem can be solved, listed in {@link Arithmetics}, and the {@link
 * Exact} numbers in which methods are stated.
 */
@NullMarked
package org.onork.number;

import org.jspecify.annotations.NullMarked;
