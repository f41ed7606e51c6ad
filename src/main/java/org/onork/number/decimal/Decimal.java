package org.onork.number.decimal;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.apfloat.Apfloat;
import org.apfloat.Apint;
import org.apfloat.Aprational;
import org.apfloat.spi.ApfloatImpl;
import org.jspecify.annotations.Nullable;

/**
 * An Apfloat of fixed precision. A plain one tracks significance, so that a long run sheds its
 * digits, and takes on the precision of its shortest operand. The four operations of this one treat
 * their operands as exact and round to the same number of digits every time. Everything else is
 * left to a plain copy, which is made on first use.
 */
public final class Decimal extends Apfloat {
  /** Numbers overflow near ten to this power, and become zero near its reciprocal. */
  public static final int MAX_EXPONENT = 100_000;

  private static final long serialVersionUID = 1;

  private final transient Digits value;
  private final int digits;
  private transient @Nullable Plain plain;

  private Decimal(Digits value, int digits) {
    this.value = value;
    this.digits = digits;
  }

  public static Decimal of(BigDecimal value, int digits) {
    return new Decimal(Digits.of(value, digits), digits);
  }

  /** Rounds any Apfloat, hidden digits included, to the given precision. */
  public static Decimal of(Apfloat x, int digits) {
    return x instanceof Decimal decimal && decimal.digits == digits
        ? decimal
        : of(valueOf(x, digits), digits);
  }

  /** The value of any Apfloat: exact if it is in radix 10, else to more than the given digits. */
  public static BigDecimal valueOf(Apfloat x, int digits) {
    if (x instanceof Decimal decimal) {
      return decimal.value.toBigDecimal();
    }
    if (x.signum() == 0) {
      return BigDecimal.ZERO;
    }
    if (Math.abs(x.scale()) > 4L * MAX_EXPONENT) {
      if (x.scale() > 0) {
        throw new ArithmeticException("overflow");
      }
      return BigDecimal.ZERO;
    }
    Apfloat inTen = x.radix() == 10 ? x : x.precision(4L * digits + 80).toRadix(10);
    boolean endless = inTen instanceof Aprational && !inTen.isInteger();
    return new BigDecimal(inTen.precision(endless ? digits + 20L : INFINITE).toString());
  }

  /** The logarithm of the size, to about nine digits. It is quick at any precision. */
  public double log2() {
    return value.log2();
  }

  /**
   * Sets each entry of the result to that of the base plus a combination of vectors, with one
   * rounding.
   */
  public static void combine(
      Apfloat @Nullable [] base,
      Apfloat[] weights,
      List<Apfloat[]> vectors,
      Apfloat[] result,
      int digits) {
    Digits[] left = new Digits[weights.length + 1];
    Digits[] right = new Digits[left.length];
    Arrays.setAll(left, j -> j < weights.length ? of(weights[j], digits).value : Digits.ONE);
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        right[j] = of(vectors.get(j)[i], digits).value;
      }
      right[weights.length] = base == null ? Digits.ZERO : of(base[i], digits).value;
      result[i] = new Decimal(Digits.dot(left, right, digits), digits);
    }
  }

  private Digits operand(Apfloat x) {
    if (x instanceof Decimal decimal) {
      return decimal.value;
    }
    ShortNumbers.notice(x);
    return Digits.of(valueOf(x, digits), digits);
  }

  private int digitsWith(Apfloat x) {
    return x instanceof Decimal decimal ? Math.max(digits, decimal.digits) : digits;
  }

  @Override
  public Apfloat add(Apfloat x) {
    return new Decimal(value.add(operand(x), digitsWith(x)), digitsWith(x));
  }

  @Override
  public Apfloat subtract(Apfloat x) {
    return new Decimal(value.add(operand(x).negate(), digitsWith(x)), digitsWith(x));
  }

  @Override
  public Apfloat multiply(Apfloat x) {
    return new Decimal(value.multiply(operand(x), digitsWith(x)), digitsWith(x));
  }

  @Override
  public Apfloat divide(Apfloat x) {
    MathContext rounding = new MathContext(digitsWith(x), RoundingMode.HALF_EVEN);
    return of(value.toBigDecimal().divide(operand(x).toBigDecimal(), rounding), digitsWith(x));
  }

  @Override
  public Apfloat negate() {
    return new Decimal(value.negate(), digits);
  }

  @Override
  public int signum() {
    return value.sign;
  }

  @Override
  public int radix() {
    return 10;
  }

  @Override
  public long precision() {
    // Apfloat's own algorithms count on zero being exact.
    return value.sign == 0 ? INFINITE : digits;
  }

  @Override
  public int compareTo(Apfloat x) {
    return x instanceof Decimal decimal ? value.compareTo(decimal.value) : super.compareTo(x);
  }

  @Override
  public double doubleValue() {
    return value.doubleValue();
  }

  @Override
  public long scale() {
    ShortNumbers.read(0);
    return plain().scale();
  }

  @Override
  public long size() {
    return plain().size();
  }

  @Override
  public boolean isShort() {
    return plain().isShort();
  }

  @Override
  public Apint floor() {
    return plain().floor();
  }

  @Override
  public Apint ceil() {
    return plain().ceil();
  }

  @Override
  public Apint truncate() {
    return plain().truncate();
  }

  @Override
  public Apfloat frac() {
    return of(plain().frac(), digits);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Decimal decimal ? compareTo(decimal) == 0 : plain().equals(other);
  }

  @Override
  public int hashCode() {
    return plain().hashCode();
  }

  @Override
  public String toString(boolean pretty) {
    return plain().toString(pretty);
  }

  @Override
  public Reader toReader(boolean pretty) {
    return plain().toReader(pretty);
  }

  @Override
  public void writeTo(Writer out, boolean pretty) throws IOException {
    plain().writeTo(out, pretty);
  }

  @Override
  protected ApfloatImpl getImpl(long precision) {
    ShortNumbers.read(precision);
    return plain().getImpl(precision);
  }

  private Object writeReplace() {
    return plain().precision(digits);
  }

  private Plain plain() {
    Plain copy = plain;
    if (copy == null) {
      copy = new Plain(value.toBigDecimal(), digits);
      // Apfloat's field is not final, so the copy must be complete before other threads see it.
      VarHandle.releaseFence();
      plain = copy;
    }
    return copy;
  }

  /** Opens the protected access to a plain Apfloat's digits. */
  private static final class Plain extends Apfloat {
    private static final long serialVersionUID = 1;

    Plain(BigDecimal value, int digits) {
      super(value, digits);
    }

    @Override
    protected ApfloatImpl getImpl(long precision) {
      return super.getImpl(precision);
    }
  }
}
