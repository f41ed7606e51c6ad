package org.onork.number;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/** IEEE double. */
final class DoubleArithmetic extends Arithmetic<Double> {
  DoubleArithmetic() {
    super("double", 2, 53);
  }

  @Override
  public Double unitRoundoff() {
    return 0x1p-53;
  }

  @Override
  public Double of(Number value) {
    if (value instanceof Double same) {
      return same;
    }
    boolean plain =
        value instanceof Integer
            || value instanceof Long
            || value instanceof Float
            || value instanceof DD;
    return plain
        ? Double.valueOf(value.doubleValue())
        : value instanceof BigDecimal decimal ? round(decimal) : super.of(value);
  }

  @Override
  Double round(BigDecimal value) {
    // A short decimal is the quotient of two exact doubles, and so is rounded only once.
    return Math.abs(value.scale()) <= 22 && value.precision() < 16
        ? Double.valueOf(value.doubleValue())
        : Double.valueOf(NumberInput.parseDouble(value.toString(), true));
  }

  /** Most numbers need no more than the shortest digits, which spares a long run their parsing. */
  @Override
  String toText(Double x) {
    String text = NumberOutput.toString(x.doubleValue(), true);
    int mark = text.indexOf('E');
    if (mark < 0) {
      return x == 0 ? "0" : text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
    int exponent = Integer.parseInt(text, mark + 1, text.length(), 10);
    if (text.startsWith(".0E", mark - 2) || (exponent >= -5 && exponent <= decimalDigits())) {
      return super.toText(x);
    }
    return text.replace('E', 'e');
  }

  @Override
  public BigDecimal toBigDecimal(Double x) {
    return new BigDecimal(x);
  }

  @Override
  BigDecimal shortestDecimal(Double x) {
    // Before Java 19 Double.toString is not always shortest, and output must not depend on the JDK.
    return new BigDecimal(NumberOutput.toString(x.doubleValue(), true));
  }

  @Override
  public Double[] zeros(int length) {
    Double[] zeros = new Double[length];
    Arrays.fill(zeros, 0.0);
    return zeros;
  }

  @Override
  public Double add(Double a, Double b) {
    return a + b;
  }

  @Override
  public Double subtract(Double a, Double b) {
    return a - b;
  }

  @Override
  public Double multiply(Double a, Double b) {
    return a * b;
  }

  @Override
  public Double divide(Double a, Double b) {
    return a / b;
  }

  @Override
  public Double negate(Double x) {
    return -x;
  }

  @Override
  public int signum(Double x) {
    return (int) Math.signum(x);
  }

  @Override
  public boolean isFinite(Double x) {
    return Double.isFinite(x);
  }

  @Override
  public boolean hasNaN() {
    return true;
  }

  @Override
  public Double atan2(Double y, Double x) {
    return Math.atan2(y, x);
  }

  @Override
  public Double pow(Double x, Double y) {
    return Math.pow(x, y);
  }

  @Override
  Double apply(Elementary function, Double x) {
    return function.apply(x);
  }
}
