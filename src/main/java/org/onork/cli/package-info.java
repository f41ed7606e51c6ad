/**
 * The {@code ono} command: it reads options and prints results, and computes nothing. Not exported.
 */
@NullMarked
package org.onork.cli;

import org.jspecify.annotations.NullMarked;
