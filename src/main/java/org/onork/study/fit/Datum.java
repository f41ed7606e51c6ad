package org.onork.study.fit;

import java.math.BigDecimal;

/**
 * One measurement.
 *
 * @param quantity a component or an expression of the model
 * @param deviation its standard deviation, or NaN if none is known
 * @param origin the words with which a message about it starts
 */
public record Datum(
    String quantity, BigDecimal time, double value, double deviation, String origin) {}
