package org.onork.study.published;

import java.util.ArrayDeque;
import java.util.Deque;
import org.onork.number.Arithmetic;

/** Jacobi's elliptic functions, by the arithmetic-geometric mean. */
final class Elliptic {
  private Elliptic() {}

  /** sn, cn and dn of u, for a parameter m between 0 and 1. */
  static <T extends Number> T[] snCnDn(Arithmetic<T> a, T u, T m) {
    T one = a.of(1);
    T two = a.of(2);
    T arithmeticMean = one;
    T geometricMean = a.sqrt(a.subtract(one, m));
    T angle = u;
    Deque<T> ratios = new ArrayDeque<>();
    do {
      T sum = a.add(arithmeticMean, geometricMean);
      ratios.push(a.divide(a.subtract(arithmeticMean, geometricMean), sum));
      geometricMean = a.sqrt(a.multiply(arithmeticMean, geometricMean));
      arithmeticMean = a.divide(sum, two);
      angle = a.multiply(two, angle);
    } while (a.compare(a.multiply(ratios.getFirst(), ratios.getFirst()), a.unitRoundoff()) > 0);
    angle = a.multiply(angle, arithmeticMean);
    for (T ratio : ratios) {
      angle = a.divide(a.add(angle, a.asin(a.multiply(ratio, a.sin(angle)))), two);
    }
    T[] values = a.zeros(3);
    values[0] = a.sin(angle);
    values[1] = a.cos(angle);
    values[2] = a.sqrt(a.subtract(one, a.multiply(m, a.multiply(values[0], values[0]))));
    return values;
  }
}
