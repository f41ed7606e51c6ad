/**
 * The data sheet of a method, computed exactly from the tableau that the solver runs: start at
 * {@link Analysis}. A {@link MethodFile} holds a method of your own.
 */
@NullMarked
package org.onork.analysis;

import org.jspecify.annotations.NullMarked;
