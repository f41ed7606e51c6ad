package org.onork.support.csv;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways to write a number: 1,234.5 and 1.234,5. Grouping the thousands is optional. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern MISSING =
      Pattern.compile("(?i)|na|n/a|#n/a|#nv|n\\.a\\.|nan|null|none|[-–—.]");
  private static final int LONGEST_NUMBER = 25_000;

  private final char mark;
  private final Pattern number;

  DecimalMark(char mark, char groupMark) {
    this.mark = mark;
    String grouped = "[1-9]\\d{0,2}(?:[" + groupMark + " '’\u00A0\u2009\u202F]\\d{3}){1,20}";
    number =
        Pattern.compile(
            "([-+−]?)(?=["
                + mark
                + "]?\\d)(\\d*|"
                + grouped
                + ")(["
                + mark
                + "]\\d*)?(?:[eEdD]([-+−]?\\d{1,4}))?");
  }

  /** The exact value of a cell, or null if it is no number when written this way. */
  @Nullable BigDecimal read(String cell) {
    Matcher parts = number.matcher(cell);
    if (cell.length() > LONGEST_NUMBER || !parts.matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(parts.group(1));
    parts.group(2).chars().filter(c -> c >= '0' && c <= '9').forEach(plain::appendCodePoint);
    if (parts.group(3) != null) {
      plain.append(parts.group(3).replace(mark, '.'));
    }
    if (parts.group(4) != null) {
      plain.append('e').append(parts.group(4));
    }
    return new BigDecimal(plain.toString().replace('−', '-'));
  }

  /** The mark that a cell proves, because it is a number in only one of the two ways. */
  static Optional<DecimalMark> provenBy(String cell) {
    boolean point = POINT.number.matcher(cell).matches();
    boolean comma = COMMA.number.matcher(cell).matches();
    return point == comma ? Optional.empty() : Optional.of(point ? POINT : COMMA);
  }

  static boolean isNumber(String cell) {
    return POINT.number.matcher(cell).matches() || COMMA.number.matcher(cell).matches();
  }

  /** Whether a cell is empty, or says that there is no value. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  static boolean isText(String cell) {
    return !isMissing(cell) && !isNumber(cell);
  }
}
