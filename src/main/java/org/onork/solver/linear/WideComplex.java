package org.onork.solver.linear;

import org.apache.commons.numbers.core.DD;

/** A complex number in double-double. An array holds it in four doubles. */
record WideComplex(DD real, DD imaginary) {
  static final int DOUBLES = 4;
  static final WideComplex ZERO = of(0, 0);

  static WideComplex of(double real, double imaginary) {
    return new WideComplex(DD.of(real), DD.of(imaginary));
  }

  static WideComplex read(double[] array, int index) {
    int k = DOUBLES * index;
    return new WideComplex(DD.ofSum(array[k], array[k + 1]), DD.ofSum(array[k + 2], array[k + 3]));
  }

  void write(double[] array, int index) {
    int k = DOUBLES * index;
    array[k] = real.hi();
    array[k + 1] = real.lo();
    array[k + 2] = imaginary.hi();
    array[k + 3] = imaginary.lo();
  }

  WideComplex minus(WideComplex other) {
    return new WideComplex(real.subtract(other.real), imaginary.subtract(other.imaginary));
  }

  WideComplex times(WideComplex other) {
    return new WideComplex(
        real.multiply(other.real).subtract(imaginary.multiply(other.imaginary)),
        real.multiply(other.imaginary).add(imaginary.multiply(other.real)));
  }

  WideComplex reciprocal() {
    int exponent = -Math.getExponent(size());
    DD a = real.scalb(exponent);
    DD b = imaginary.scalb(exponent);
    DD square = a.square().add(b.square());
    return new WideComplex(
        a.divide(square).scalb(exponent), b.divide(square).scalb(exponent).negate());
  }

  /** The modulus, to within a factor of √2. */
  double size() {
    return Math.abs(real.hi()) + Math.abs(imaginary.hi());
  }
}
