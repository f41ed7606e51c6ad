package org.onork;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Evaluates an expected value with Apfloat alone, so that it owes nothing to the product. */
public final class ClosedForm {
  private static final int DIGITS = 100;
  private static final Pattern TOKEN = Pattern.compile("[0-9.]+([eE]-?[0-9]+)?|[a-z]+|\\S");

  private final Deque<String> tokens = new ArrayDeque<>();

  private ClosedForm(String text) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      tokens.add(token.group());
    }
  }

  public static BigDecimal valueOf(String text) {
    ClosedForm form = new ClosedForm(text);
    Apfloat value = form.sum();
    assertThat(form.tokens).as("the rest of %s", text).isEmpty();
    return new BigDecimal(value.toString());
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove() != null;
  }

  private Apfloat sum() {
    Apfloat value = product();
    while (take("+") || "-".equals(tokens.peek())) {
      value = value.add(product());
    }
    return value;
  }

  private Apfloat product() {
    Apfloat value = power();
    while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
      value = "*".equals(tokens.remove()) ? value.multiply(power()) : value.divide(power());
    }
    return value;
  }

  private Apfloat power() {
    if (take("-")) {
      return power().negate();
    }
    Apfloat base = primary();
    if (!take("^")) {
      return base;
    }
    Apfloat exponent = power();
    return exponent.isInteger()
        ? ApfloatMath.pow(base, exponent.longValue())
        : ApfloatMath.pow(base, exponent);
  }

  private Apfloat primary() {
    String token = tokens.remove();
    return switch (token) {
      case "(" -> {
        Apfloat value = sum();
        assertThat(tokens.remove()).isEqualTo(")");
        yield value;
      }
      case "pi" -> ApfloatMath.pi(DIGITS);
      case "e" -> ApfloatMath.exp(new Apfloat(1, DIGITS));
      case "exp" -> ApfloatMath.exp(primary());
      case "log" -> ApfloatMath.log(primary());
      case "cosh" -> ApfloatMath.cosh(primary());
      case "erf" -> ApfloatMath.erf(primary());
      case "sqrt", "√" -> ApfloatMath.sqrt(primary());
      case "sin" -> ApfloatMath.sin(primary());
      case "cos" -> ApfloatMath.cos(primary());
      case "atan" -> ApfloatMath.atan(primary());
      case "acos" -> ApfloatMath.acos(primary());
      default -> new Apfloat(new BigDecimal(token), DIGITS);
    };
  }
}
