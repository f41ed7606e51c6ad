package org.onork.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.onork.support.Memo;

/**
 * Series on integers that stand for multiples of 2^−bits. At 34 digits they are hundreds of times
 * faster than Apfloat's algorithms, which are made for millions. Arguments are at most about ten.
 */
record FixedPoint(int bits) {
  /** What a double's own functions can be trusted with. */
  private static final int SEED_BITS = 48;

  private static final Memo<Integer, BigInteger> PI = new Memo<>(64);
  private static final Memo<Integer, BigInteger> LOG_TEN = new Memo<>(64);
  private static final Memo<Integer, BigInteger> POWERS_OF_TEN = new Memo<>(256);

  /** The point of the unit circle at some angle. */
  record Turn(BigInteger cos, BigInteger sin) {}

  static BigInteger powerOfTen(int exponent) {
    return POWERS_OF_TEN.get(exponent, BigInteger.TEN::pow);
  }

  /** The square root, rounded down. BigInteger's own starts far off and is slow before Java 22. */
  static BigInteger integerRoot(BigInteger square) {
    if (square.bitLength() <= 52) {
      return BigInteger.valueOf((long) Math.sqrt(square.doubleValue()));
    }
    int shift = square.bitLength() / 4 - 1;
    BigInteger rough =
        integerRoot(square.shiftRight(2 * shift)).add(BigInteger.ONE).shiftLeft(shift);
    BigInteger root = rough.add(square.divide(rough)).shiftRight(1);
    return root.multiply(root).compareTo(square) > 0 ? root.subtract(BigInteger.ONE) : root;
  }

  BigInteger of(BigDecimal x) {
    if (x.scale() - x.precision() > bits) {
      return BigInteger.ZERO;
    }
    BigInteger shifted = x.unscaledValue().shiftLeft(bits);
    return x.scale() <= 0
        ? shifted.multiply(powerOfTen(-x.scale()))
        : shifted.divide(powerOfTen(x.scale()));
  }

  BigDecimal toBigDecimal(BigInteger x) {
    int decimals = (int) (bits * Math.log10(2));
    return new BigDecimal(x.multiply(powerOfTen(decimals)).shiftRight(bits), decimals);
  }

  BigInteger pi() {
    return PI.get(bits, key -> atan2(BigInteger.ZERO, one().negate()));
  }

  BigInteger logTen() {
    return LOG_TEN.get(bits, key -> log(BigInteger.TEN.shiftLeft(bits)));
  }

  BigInteger exp(BigInteger x) {
    int halvings = halvings();
    FixedPoint fine = new FixedPoint(bits + 2 * halvings);
    BigInteger small = x.shiftLeft(halvings);
    BigInteger sum = fine.one();
    BigInteger term = small;
    for (int n = 2; term.signum() != 0; n++) {
      sum = sum.add(term);
      term = fine.multiply(term, small).divide(BigInteger.valueOf(n));
    }
    for (int i = 0; i < halvings; i++) {
      sum = fine.multiply(sum, sum);
    }
    return sum.shiftRight(2 * halvings);
  }

  Turn turn(BigInteger angle) {
    int halvings = halvings();
    FixedPoint fine = new FixedPoint(bits + 2 * halvings);
    BigInteger small = angle.shiftLeft(halvings);
    BigInteger cos = fine.one();
    BigInteger sin = BigInteger.ZERO;
    BigInteger term = small;
    for (int n = 2; term.signum() != 0; n += 2) {
      sin = sin.add(term);
      term = fine.multiply(term, small).divide(BigInteger.valueOf(-n));
      cos = cos.add(term);
      term = fine.multiply(term, small).divide(BigInteger.valueOf(n + 1L));
    }
    for (int i = 0; i < halvings; i++) {
      BigInteger doubledCos = fine.multiply(cos.add(sin), cos.subtract(sin));
      sin = fine.multiply(sin.shiftLeft(1), cos);
      cos = doubledCos;
    }
    return new Turn(cos.shiftRight(2 * halvings), sin.shiftRight(2 * halvings));
  }

  /** Halley's iteration on exp, from a third of the bits. */
  BigInteger log(BigInteger x) {
    if (bits <= SEED_BITS) {
      return of(Math.log(toDouble(x)));
    }
    FixedPoint coarse = coarser();
    int shift = bits - coarse.bits;
    BigInteger rough = coarse.log(x.shiftRight(shift)).shiftLeft(shift);
    BigInteger power = exp(rough);
    return rough.add(divide(x.subtract(power).shiftLeft(1), x.add(power)));
  }

  /** Newton's iteration on the tangent, which also triples the bits. */
  BigInteger atan2(BigInteger y, BigInteger x) {
    if (bits <= SEED_BITS) {
      return of(Math.atan2(toDouble(y), toDouble(x)));
    }
    FixedPoint coarse = coarser();
    int shift = bits - coarse.bits;
    BigInteger rough = coarse.atan2(y.shiftRight(shift), x.shiftRight(shift)).shiftLeft(shift);
    Turn turn = turn(rough);
    BigInteger across = y.multiply(turn.cos).subtract(x.multiply(turn.sin));
    return rough.add(divide(across, x.multiply(turn.cos).add(y.multiply(turn.sin))));
  }

  private FixedPoint coarser() {
    return new FixedPoint(bits / 3 + 8);
  }

  /** Each halving of the argument costs a product later, and shortens the series. */
  private int halvings() {
    return 3 + (int) (0.6 * Math.sqrt(bits));
  }

  private BigInteger one() {
    return BigInteger.ONE.shiftLeft(bits);
  }

  private BigInteger multiply(BigInteger a, BigInteger b) {
    return a.multiply(b).shiftRight(bits);
  }

  private BigInteger divide(BigInteger a, BigInteger b) {
    return a.shiftLeft(bits).divide(b);
  }

  private BigInteger of(double x) {
    return BigInteger.valueOf((long) Math.scalb(x, bits));
  }

  private double toDouble(BigInteger x) {
    return Math.scalb(x.doubleValue(), -bits);
  }
}
