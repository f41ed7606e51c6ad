/**
 * Plain Java that is traced in place of library code which works on bits or on private state. These
 * classes are only interpreted, and their methods are found by name.
 */
@NullMarked
package org.onork.model.trace.standin;

import org.jspecify.annotations.NullMarked;
