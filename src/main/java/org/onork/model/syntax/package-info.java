/** From text to statements, and the mistakes that can be found in a text. */
@NullMarked
package org.onork.model.syntax;

import org.jspecify.annotations.NullMarked;
