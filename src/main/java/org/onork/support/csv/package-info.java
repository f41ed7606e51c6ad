/** Reads tables of numbers from CSV, as people and spreadsheets save it. */
@NullMarked
package org.onork.support.csv;

import org.jspecify.annotations.NullMarked;
