package org.onork.model.resolve;

import org.onork.model.syntax.Place;

/**
 * One call of {@code interp}, {@code previous} or {@code pchip}, as nodes of the graph.
 *
 * @param value the result
 * @param first the first knot of the table
 * @param last its last knot
 */
public record LookUp(int value, int argument, int first, int last, Place place) {}
