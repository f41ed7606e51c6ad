package org.onork.number;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.number.decimal.Decimal;
import org.onork.number.decimal.ShortNumbers;
import org.onork.support.Combiner;

/**
 * Apfloat at a fixed number of decimal digits. It takes any Apfloat and returns {@link Decimal}s.
 */
final class DecimalArithmetic extends Arithmetic<Apfloat> implements Combiner<Apfloat> {
  /** Fewer digits are taken to study rounding, so there each operation is rounded on its own. */
  private static final int LEAST_FUSED = 30;

  DecimalArithmetic(String name, int digits) {
    super(name, 10, digits);
  }

  @Override
  public Apfloat unitRoundoff() {
    return round(BigDecimal.valueOf(5, digits()));
  }

  @Override
  public Apfloat of(Number value) {
    return value instanceof Apfloat x ? own(x) : super.of(value);
  }

  private Apfloat own(Apfloat x) {
    if (!(x instanceof Decimal)) {
      ShortNumbers.notice(x);
    }
    return Decimal.of(x, digits());
  }

  @Override
  Apfloat round(BigDecimal value) {
    return Decimal.of(value, digits());
  }

  @Override
  public BigDecimal toBigDecimal(Apfloat x) {
    return Decimal.valueOf(x, digits());
  }

  @Override
  BigDecimal shortestDecimal(Apfloat x) {
    return toBigDecimal(own(x));
  }

  @Override
  public Apfloat[] zeros(int length) {
    Apfloat[] zeros = new Apfloat[length];
    Arrays.fill(zeros, round(BigDecimal.ZERO));
    return zeros;
  }

  @Override
  public Apfloat add(Apfloat a, Apfloat b) {
    return own(a).add(own(b));
  }

  @Override
  public Apfloat subtract(Apfloat a, Apfloat b) {
    return own(a).subtract(own(b));
  }

  @Override
  public Apfloat multiply(Apfloat a, Apfloat b) {
    return own(a).multiply(own(b));
  }

  @Override
  public Apfloat divide(Apfloat a, Apfloat b) {
    return own(a).divide(own(b));
  }

  @Override
  public Apfloat negate(Apfloat x) {
    return own(x).negate();
  }

  @Override
  public int signum(Apfloat x) {
    return x.signum();
  }

  @Override
  public int compare(Apfloat a, Apfloat b) {
    return own(a).compareTo(own(b));
  }

  @Override
  public boolean fuses() {
    return digits() >= LEAST_FUSED;
  }

  @Override
  public void combine(
      Apfloat @Nullable [] base, Apfloat[] weights, List<Apfloat[]> vectors, Apfloat[] result) {
    Decimal.combine(base, weights, vectors, result, digits());
  }
}
