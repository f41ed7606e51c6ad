/** {@code ono analyze}: a method's data sheet, as text or as JSON. */
@NullMarked
package org.onork.cli.analyze;

import org.jspecify.annotations.NullMarked;
