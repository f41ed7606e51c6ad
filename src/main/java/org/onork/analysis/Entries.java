package org.onork.analysis;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Json;

/**
 * Reads the numbers of a method file, and works out how far each decimal may be from what it stands
 * for. Trailing zeros are usually left out, so a short or simple decimal such as 0.09375 is taken
 * to be as precise as the longest in the file.
 */
final class Entries {
  /** Up to here all decimals together are taken as exact, as the 0.5 and 0.25 of a textbook are. */
  private static final int EXACT_DIGITS = 2;

  /** From here on a decimal that is no simple fraction is judged by its own last digit. */
  private static final int OWN_DIGITS = 6;

  /** Fractions are rounded to so many places if their common denominator would be too long. */
  private static final int PLACES_KEPT = 120;

  private static final int LONGEST_DENOMINATOR_BITS = 1200;
  private static final int LONGEST_ENTRY = 1000;
  private static final double LARGEST_ENTRY = 1e15;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:[0-9]*\\.[0-9]*(?:[eE][-+]?[0-9]{1,5})?|[0-9]+[eE]-[0-9]{1,5})");

  private final Map<Exact, BigDecimal> decimals = new HashMap<>();
  private final Map<Exact, Double> doubts = new HashMap<>();
  private BigInteger denominator = BigInteger.ONE;

  List<Exact> row(Json row) {
    return row.list().stream().map(this::number).toList();
  }

  private Exact number(Json entry) {
    String text = entry.text().strip().replace('−', '-');
    if (text.length() > LONGEST_ENTRY) {
      throw entry.complaint("is longer than the limit of " + LONGEST_ENTRY + " characters");
    }
    Exact value;
    try {
      value = Exact.parse(text);
    } catch (BadInput e) {
      throw entry.complaint("is wrong: " + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
    if (Math.abs(value.doubleValue()) > LARGEST_ENTRY) {
      throw entry.complaint("is larger than the limit of 1e15");
    }
    Exact kept = shortened(value);
    if (value.signum() != 0 && DECIMAL.matcher(text).matches()) {
      decimals.merge(
          kept, new BigDecimal(text), (one, other) -> one.scale() > other.scale() ? one : other);
    }
    return kept;
  }

  private Exact shortened(Exact value) {
    BigInteger common =
        denominator.multiply(value.denominator().divide(value.denominator().gcd(denominator)));
    if (common.bitLength() <= LONGEST_DENOMINATOR_BITS) {
      denominator = common;
      return value;
    }
    Exact rounded =
        Exact.of(
            value
                .toBigDecimal(new MathContext(PLACES_KEPT + 20))
                .setScale(PLACES_KEPT, RoundingMode.HALF_EVEN));
    doubts.put(rounded, Math.pow(10, -PLACES_KEPT));
    return rounded;
  }

  private int mostDigits() {
    return decimals.values().stream().mapToInt(BigDecimal::precision).max().orElse(0);
  }

  /** One unit in the last place, since a table may have been cut and not rounded. */
  Map<Exact, Double> doubts() {
    Map<Exact, Double> all = new HashMap<>(doubts);
    int digits = mostDigits();
    int places = decimals.values().stream().mapToInt(BigDecimal::scale).max().orElse(0);
    decimals.forEach(
        (value, written) -> {
          boolean rounded =
              written.precision() >= OWN_DIGITS
                  && value.denominator().toString().length() > written.scale() - 2;
          int last =
              rounded
                  ? written.scale()
                  : Math.min(places, digits - written.precision() + written.scale());
          if (digits > EXACT_DIGITS) {
            all.merge(value, Math.max(Math.pow(10, -last), 1e-300), Math::max);
          }
        });
    return all;
  }

  Optional<String> note() {
    if (!doubts.isEmpty()) {
      return Optional.of(
          "The entries are too long for exact arithmetic, and were rounded to "
              + PLACES_KEPT
              + " places.");
    }
    return mostDigits() <= EXACT_DIGITS
        ? Optional.empty()
        : Optional.of(
            "Decimals are judged to the digits that they give, "
                + mostDigits()
                + " at most. The order holds only to that precision.");
  }
}
