package org.onork.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.onork.support.Combiner;

/** Double-double, on Commons Numbers' {@link DD}. */
final class DoubleDoubleArithmetic extends Arithmetic<DD> implements Combiner<DD> {
  private static final int MOST_PRINTED = 34;

  /** Both ways to a product's rounding error are exact, so this choice changes the speed alone. */
  private static final class Processor {
    static final boolean FUSES = fuses();

    /** Without the instruction, Java emulates it a thousand times more slowly. */
    private static boolean fuses() {
      long least = Long.MAX_VALUE;
      double sum = 0.1;
      for (int round = 0; round < 4; round++) {
        long start = System.nanoTime();
        for (int k = 0; k < 10; k++) {
          sum = Math.fma(sum, 0.3, 0.7);
        }
        least = Math.min(least, System.nanoTime() - start);
      }
      return least < 3000 && sum > 0;
    }
  }

  DoubleDoubleArithmetic() {
    super("dd", 2, 106);
  }

  @Override
  public DD unitRoundoff() {
    // A sum or a product of pairs is not correctly rounded: it may be off by four times 2^-106.
    return DD.of(0x1p-104);
  }

  @Override
  public DD of(Number value) {
    if (value instanceof DD same) {
      return same;
    }
    if (value instanceof Integer || value instanceof Long) {
      return DD.of(value.longValue());
    }
    return value instanceof Double x && !Double.isFinite(x) ? DD.of(x) : super.of(value);
  }

  @Override
  DD round(BigDecimal value) {
    double high = Arithmetics.DOUBLE.round(value);
    return high == 0 || Double.isInfinite(high)
        ? DD.of(high)
        : DD.ofSum(high, Arithmetics.DOUBLE.round(value.subtract(new BigDecimal(high))));
  }

  @Override
  public BigDecimal toBigDecimal(DD x) {
    return x.bigDecimalValue();
  }

  /** A pair can hold digits far beyond the 34th, but they are never significant. */
  @Override
  BigDecimal shortestDecimal(DD x) {
    BigDecimal exact = x.bigDecimalValue();
    BigDecimal brief = exact.round(new MathContext(MOST_PRINTED - 4));
    return compare(round(brief), x) == 0 ? brief : exact.round(new MathContext(MOST_PRINTED));
  }

  @Override
  public DD[] zeros(int length) {
    DD[] zeros = new DD[length];
    Arrays.fill(zeros, DD.ZERO);
    return zeros;
  }

  @Override
  public DD add(DD a, DD b) {
    DD sum = a.add(b);
    return sum.isFinite() ? sum : DD.of(a.hi() + b.hi());
  }

  @Override
  public DD subtract(DD a, DD b) {
    DD difference = a.subtract(b);
    return difference.isFinite() ? difference : DD.of(a.hi() - b.hi());
  }

  @Override
  public DD multiply(DD a, DD b) {
    double high = a.hi() * b.hi();
    DD product =
        Processor.FUSES
            ? DD.ofSum(high, Math.fma(a.hi(), b.hi(), -high) + (a.hi() * b.lo() + a.lo() * b.hi()))
            : a.multiply(b);
    return product.isFinite() ? product : atTheEdge(a, b, a.hi() * b.hi(), DD::multiply, 1);
  }

  @Override
  public DD divide(DD a, DD b) {
    DD quotient = a.divide(b);
    return quotient.isFinite() ? quotient : atTheEdge(a, b, a.hi() / b.hi(), DD::divide, -1);
  }

  /**
   * DD gives NaN for an infinity, and also where only its splitting of a large operand overflows.
   * The first is answered as in double, and the second on operands that are scaled to near 1.
   */
  private static DD atTheEdge(DD a, DD b, double rough, BinaryOperator<DD> operation, int power) {
    if (rough == 0 || !Double.isFinite(rough)) {
      return DD.of(rough);
    }
    int first = Math.getExponent(a.hi());
    int second = Math.getExponent(b.hi());
    DD result = operation.apply(a.scalb(-first), b.scalb(-second)).scalb(first + power * second);
    return result.isFinite() ? result : DD.of(rough);
  }

  @Override
  public DD negate(DD x) {
    return x.negate();
  }

  @Override
  public int signum(DD x) {
    return (int) Math.signum(x.hi());
  }

  /** Pairs are normalized, so the high parts decide unless they are equal. */
  @Override
  public int compare(DD a, DD b) {
    return (int) Math.signum(a.hi() == b.hi() ? a.lo() - b.lo() : a.hi() - b.hi());
  }

  @Override
  public boolean isFinite(DD x) {
    return x.isFinite();
  }

  @Override
  public boolean hasNaN() {
    return true;
  }

  /** Sums the leading products in one double and all that they drop in another. */
  @Override
  public void combine(DD @Nullable [] base, DD[] weights, List<DD[]> vectors, DD[] result) {
    DD[] first = vectors.get(0);
    double firstHigh = weights[0].hi();
    double firstLow = weights[0].lo();
    for (int i = 0; i < result.length; i++) {
      double high = firstHigh * first[i].hi();
      double low =
          dropped(firstHigh, first[i].hi(), high)
              + (firstHigh * first[i].lo() + firstLow * first[i].hi());
      for (int j = 1; j < weights.length; j++) {
        DD weight = weights[j];
        DD value = vectors.get(j)[i];
        double product = weight.hi() * value.hi();
        double sum = high + product;
        low +=
            droppedFromSum(high, product, sum)
                + (dropped(weight.hi(), value.hi(), product)
                    + (weight.hi() * value.lo() + weight.lo() * value.hi()));
        high = sum;
      }
      if (base != null) {
        double sum = high + base[i].hi();
        low = (low + base[i].lo()) + droppedFromSum(high, base[i].hi(), sum);
        high = sum;
      }
      result[i] =
          Double.isFinite(high + low)
              ? DD.ofSum(high, low)
              : combineAtTheEdge(base, weights, vectors, i);
    }
  }

  private static double dropped(double x, double y, double product) {
    return Processor.FUSES ? Math.fma(x, y, -product) : DD.ofProduct(x, y).lo();
  }

  /** Knuth's two-sum. */
  private static double droppedFromSum(double x, double y, double sum) {
    double taken = sum - x;
    return (x - (sum - taken)) + (y - taken);
  }

  private DD combineAtTheEdge(DD @Nullable [] base, DD[] weights, List<DD[]> vectors, int index) {
    DD sum = DD.ZERO;
    for (int j = 0; j < weights.length; j++) {
      sum = add(sum, multiply(weights[j], vectors.get(j)[index]));
    }
    return base == null ? sum : add(base[index], sum);
  }

  @Override
  public DD atan2(DD y, DD x) {
    if (!x.isFinite() || !y.isFinite()) {
      return DD.of(Math.atan2(y.hi(), x.hi()));
    }
    return DoubleDoubleFunctions.isModerate(x) && DoubleDoubleFunctions.isModerate(y)
        ? DoubleDoubleFunctions.atan2(y, x)
        : super.atan2(y, x);
  }

  /** Takes the slow path throughout, since exp(y log x) needs the logarithm to extra digits. */
  @Override
  public DD pow(DD x, DD y) {
    double rough = Math.pow(x.hi(), y.hi());
    if (!x.isFinite() || !y.isFinite() || rough == 0 || !Double.isFinite(rough)) {
      return DD.of(rough);
    }
    return nanIfUndefined(() -> super.pow(x, y));
  }

  @Override
  DD apply(Elementary function, DD x) {
    if (!x.isFinite()) {
      return DD.of(function.apply(x.doubleValue()));
    }
    DD fast = DoubleDoubleFunctions.apply(function, x);
    if (fast != null) {
      return fast;
    }
    double rough = function.apply(x.hi());
    return Double.isFinite(rough) ? nanIfUndefined(() -> super.apply(function, x)) : DD.of(rough);
  }

  private static DD nanIfUndefined(Supplier<DD> value) {
    try {
      return value.get();
    } catch (ArithmeticException undefined) {
      return DD.of(Double.NaN);
    }
  }
}
