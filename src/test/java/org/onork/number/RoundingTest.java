package org.onork.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;

class RoundingTest {
  /** Runs of nines, zeros and fives reach the carries and ties that random digits miss. */
  @Provide
  Arbitrary<BigDecimal> decimals() {
    return Arbitraries.longs()
        .map(
            seed -> {
              Random random = new Random(seed);
              String alphabet =
                  List.of("0123456789", "9", "09", "05", "0000000001").get(random.nextInt(5));
              StringBuilder digits = new StringBuilder(random.nextBoolean() ? "-" : "");
              random
                  .ints(1 + random.nextInt(110), 0, alphabet.length())
                  .forEach(i -> digits.append(alphabet.charAt(i)));
              return new BigDecimal(digits.toString()).scaleByPowerOfTen(random.nextInt(120) - 100);
            });
  }

  @Property(seed = "1", tries = 20_000)
  void decimalOperationsRoundAsBigDecimalDoes(
      @ForAll("decimals") BigDecimal p,
      @ForAll("decimals") BigDecimal q,
      @ForAll @IntRange(min = 4, max = 100) int digits) {
    Arithmetic<Apfloat> a = Arithmetics.digits(digits);
    MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
    BigDecimal x = p.round(context);
    BigDecimal y = q.round(context);

    assertThat(a.toBigDecimal(a.of(p))).isEqualByComparingTo(x);
    assertThat(a.toBigDecimal(a.add(a.of(x), a.of(y))))
        .isEqualByComparingTo(x.add(y).round(context));
    assertThat(a.toBigDecimal(a.subtract(a.of(x), a.of(y))))
        .isEqualByComparingTo(x.subtract(y).round(context));
    assertThat(a.toBigDecimal(a.multiply(a.of(x), a.of(y))))
        .isEqualByComparingTo(x.multiply(y).round(context));
    assertThat(a.compare(a.of(x), a.of(y))).isEqualTo(x.compareTo(y));
  }

  @Property(seed = "2", tries = 2000)
  void hexadecimalOperationsChopTheExactResult(
      @ForAll("decimals") BigDecimal p, @ForAll("decimals") BigDecimal q) {
    for (Arithmetic<HexFloat> a : List.of(Arithmetics.HEX6, Arithmetics.HEX14, Arithmetics.HEX28)) {
      HexFloat x = a.of(p);
      HexFloat y = a.of(q);
      BigDecimal left = a.toBigDecimal(x);
      BigDecimal right = a.toBigDecimal(y);
      assertThat(left).isEqualByComparingTo(chop(p, a.digits()));
      assertThat(a.toBigDecimal(a.add(x, y)))
          .isEqualByComparingTo(chop(left.add(right), a.digits()));
      assertThat(a.toBigDecimal(a.multiply(x, y)))
          .isEqualByComparingTo(chop(left.multiply(right), a.digits()));
      if (right.signum() != 0) {
        BigDecimal quotient = left.divide(right, new MathContext(1500, RoundingMode.DOWN));
        assertThat(a.toBigDecimal(a.divide(x, y))).isEqualByComparingTo(chop(quotient, a.digits()));
      }
    }
  }

  private static BigDecimal chop(BigDecimal x, int digits) {
    BigDecimal scale = BigDecimal.valueOf(16).pow(220);
    String hex = x.abs().multiply(scale).toBigInteger().toString(16);
    int kept = Math.min(digits, hex.length());
    BigInteger chopped =
        new BigInteger(hex.substring(0, kept) + "0".repeat(hex.length() - kept), 16);
    return new BigDecimal(chopped.multiply(BigInteger.valueOf(x.signum())))
        .multiply(new BigDecimal("0.0625").pow(220));
  }

  @Property(seed = "3", tries = 300)
  void printedNumbersReadBack(@ForAll("decimals") BigDecimal value) {
    for (Arithmetic<?> a :
        List.of(Arithmetics.DOUBLE, Arithmetics.QUAD, Arithmetics.HEX6, Arithmetics.HEX28)) {
      readsBack(a, value);
    }
  }

  private static <T extends Number> void readsBack(Arithmetic<T> a, BigDecimal value) {
    T x = a.of(value);
    assertThat(a.toBigDecimal(a.parse(a.format(x)))).isEqualByComparingTo(a.toBigDecimal(x));
  }

  @Test
  void offsetsAreThoseOfThePaper() {
    assertThat(Arithmetics.DOUBLE.paperOffset()).isEqualTo(Math.sqrt(0x1p-47));
    assertThat(Arithmetics.QUAD.format(Arithmetics.QUAD.paperOffset())).isEqualTo("8e-17");
    assertThat(Arithmetics.HEX14.paperOffset().doubleValue()).isEqualTo(0x1p-25);
    assertThat(Arithmetics.HEX6.paperOffset().doubleValue()).isEqualTo(0x1p-9);
    assertThat(Arithmetics.DOUBLE_DOUBLE.paperOffset().doubleValue()).isEqualTo(0x1p-50);
  }

  @Test
  void aDoubleCountsAsWhatItsAuthorWrote() {
    Arithmetic<Apfloat> a = Arithmetics.digits(60);
    assertThat(a.format(a.of(0.1))).isEqualTo("0.1");
    assertThat(a.format(a.of(1e-20))).isEqualTo("1e-20");
    assertThat(a.toBigDecimal(a.of(0x1p-25))).isEqualByComparingTo(new BigDecimal(0x1p-25));
  }

  @Test
  void runawayGrowthOverflowsQuickly() {
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    assertThatThrownBy(() -> a.pow(a.of(9), a.of(387_420_489)))
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(
            () -> a.multiply(a.of(new BigDecimal("1e90000")), a.of(new BigDecimal("1e90000"))))
        .isInstanceOf(ArithmeticException.class);
    assertThat(a.exp(a.of(-1e30)).signum()).isZero();
  }
}
