package org.onork.number;

import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** The arithmetics that OnoRK computes in. */
public final class Arithmetics {
  /** IEEE double: 53 bits, about 16 decimal digits. */
  public static final Arithmetic<Double> DOUBLE = new DoubleArithmetic();

  /** Double-double: a pair of doubles, about 31 decimal digits, with the range of a double. */
  public static final Arithmetic<DD> DOUBLE_DOUBLE = new DoubleDoubleArithmetic();

  /** Apfloat at 34 decimal digits, rounded to nearest. */
  public static final Arithmetic<Apfloat> QUAD = new DecimalArithmetic("quad", 34);

  /** The single precision of Ono's machine: 6 hexadecimal digits, chopped. */
  public static final Arithmetic<HexFloat> HEX6 = new HexArithmetic(6);

  /** The double precision of Ono's machine: 14 hexadecimal digits, chopped. */
  public static final Arithmetic<HexFloat> HEX14 = new HexArithmetic(14);

  /** The quadruple precision of Ono's machine: 28 hexadecimal digits, chopped. */
  public static final Arithmetic<HexFloat> HEX28 = new HexArithmetic(28);

  private static final int MIN_DIGITS = 4;
  private static final int MAX_DIGITS = 20_000;

  private Arithmetics() {}

  /**
   * Returns Apfloat at the given number of decimal digits, rounded to nearest.
   *
   * @throws IllegalArgumentException unless there are from 4 to 20,000 digits
   */
  public static Arithmetic<Apfloat> digits(int digits) {
    if (digits < MIN_DIGITS || digits > MAX_DIGITS) {
      throw digitsOutOfRange(String.valueOf(digits));
    }
    return digits == QUAD.digits() ? QUAD : new DecimalArithmetic(String.valueOf(digits), digits);
  }

  /** Returns the arithmetics that have a name of their own. */
  public static List<Arithmetic<?>> all() {
    return List.of(DOUBLE, DOUBLE_DOUBLE, QUAD, HEX6, HEX14, HEX28);
  }

  /**
   * Returns the arithmetic of that name in any letter case, or with that many decimal digits.
   *
   * @throws IllegalArgumentException if there is none; the message suggests the nearest
   */
  public static Arithmetic<?> named(String name) {
    String text = name.strip();
    if (text.matches("[-+]?[0-9]{1,9}")) {
      return digits(Integer.parseInt(text));
    }
    if (text.matches("[-+]?[0-9][0-9.,e]*")) {
      throw digitsOutOfRange(text);
    }
    return Names.find("precision", text, all(), Arithmetic::name);
  }

  private static IllegalArgumentException digitsOutOfRange(String digits) {
    return new BadInput(
        String.format(
            "A precision is a whole number of digits from %s to %s, not %s.",
            MIN_DIGITS, MAX_DIGITS, Names.quote(digits)));
  }
}
