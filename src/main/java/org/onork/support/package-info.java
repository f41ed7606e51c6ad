/** Small tools that every layer may use: caching, names and reading text. Not exported. */
@NullMarked
package org.onork.support;

import org.jspecify.annotations.NullMarked;
