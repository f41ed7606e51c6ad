/** Executes bytecode on symbols, along every branch that the state may take. */
@NullMarked
package org.onork.model.trace.machine;

import org.jspecify.annotations.NullMarked;
