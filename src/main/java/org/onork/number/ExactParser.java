package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Reads the text of an {@link Exact} number by recursive descent. */
final class ExactParser {
  private static final Pattern DECIMAL =
      Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]{1,9})?");
  private static final Pattern FRACTION = Pattern.compile("(-?[0-9]{1,200})(?:/([0-9]{1,200}))?");
  private static final int MAX_DIGITS = 25_000;
  private static final int MAX_DEPTH = 50;

  private final String text;
  private int position;
  private int depth;

  private ExactParser(String text) {
    this.text = text;
  }

  static Exact parse(String text) {
    try {
      if (text.length() > MAX_DIGITS) {
        throw tooLong();
      }
      // The catalogue has hundreds of plain fractions, and each command waits for some of them.
      Matcher plain = FRACTION.matcher(text);
      if (plain.matches()) {
        return Exact.rational(
            new BigInteger(plain.group(1)),
            plain.group(2) == null ? BigInteger.ONE : new BigInteger(plain.group(2)));
      }
      ExactParser parser =
          new ExactParser(
              text.replaceAll("[\\s\\p{Z}]+", " ")
                  .replaceAll("[−–]", "-")
                  .replaceAll("[·×⋅]", "*")
                  .strip());
      Exact value = parser.sum();
      if (parser.position < parser.text.length()) {
        throw parser.unexpected();
      }
      return value;
    } catch (ArithmeticException e) {
      throw new BadInput(Names.quote(text) + " is not a number: " + e.getMessage() + ".", e);
    }
  }

  private Exact sum() {
    Exact sum = product();
    while (true) {
      if (take("+")) {
        sum = bounded(sum.add(product()));
      } else if (take("-")) {
        sum = bounded(sum.subtract(product()));
      } else {
        return sum;
      }
    }
  }

  private Exact product() {
    Exact product = factor();
    while (true) {
      if (take("*") || text.startsWith("√", position)) {
        product = bounded(product.multiply(factor()));
      } else if (take("/")) {
        product = bounded(product.divide(factor()));
      } else {
        return product;
      }
    }
  }

  private Exact factor() {
    if (++depth > MAX_DEPTH) {
      throw new ArithmeticException("it is nested more than " + MAX_DEPTH + " deep");
    }
    Exact value;
    if (take("-")) {
      value = factor().negate();
    } else if (take("+")) {
      value = factor();
    } else if (take("sqrt") || take("√")) {
      value = factor().sqrt();
    } else if (take("(")) {
      value = sum();
      if (!take(")")) {
        throw unexpected();
      }
    } else {
      value = decimal();
    }
    depth--;
    return value;
  }

  private Exact decimal() {
    Matcher matcher = DECIMAL.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      throw unexpected();
    }
    position = matcher.end();
    BigDecimal value = new BigDecimal(matcher.group());
    if (Math.abs(value.scale()) > MAX_DIGITS) {
      throw tooLong();
    }
    return Exact.of(value);
  }

  private boolean take(String symbol) {
    if (text.startsWith(" ", position)) {
      position++;
    }
    boolean found = text.startsWith(symbol, position);
    position += found ? symbol.length() : 0;
    return found;
  }

  private static Exact bounded(Exact value) {
    if (value.bitLength() > 4 * MAX_DIGITS) {
      throw tooLong();
    }
    return value;
  }

  private static ArithmeticException tooLong() {
    return new ArithmeticException("it takes more than " + MAX_DIGITS + " digits");
  }

  private ArithmeticException unexpected() {
    if (position == text.length()) {
      return new ArithmeticException("it ends too soon");
    }
    return new ArithmeticException(
        text.charAt(position) == ','
            ? "a comma may mark decimals or thousands, so write a point for the one and nothing for"
                + " the other"
            : Names.quote(text.substring(position)) + " is not expected");
  }
}
