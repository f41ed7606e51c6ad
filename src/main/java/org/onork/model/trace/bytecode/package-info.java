/** Reads the methods of loaded classes as lists of instructions. */
@NullMarked
package org.onork.model.trace.bytecode;

import org.jspecify.annotations.NullMarked;
