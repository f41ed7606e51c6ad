package org.onork.solver.step;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * How many digits the tolerances ask for, at the sizes that the state has at the ends of a run.
 * Digits are counted, since the tolerance itself may lie beyond the range of a double.
 */
public record AskedAccuracy(Arithmetic<?> arithmetic, double digits) {
  // A logarithm takes about as long as a step of a small system, so these are kept.
  private static final double DIGITS_OF_DOUBLE = digitsOf(Arithmetics.DOUBLE.unitRoundoff());
  private static final double DIGITS_OF_NOISE = Math.log10(Tolerances.LEAST_ROUNDOFFS);

  public static <T extends Number, V> AskedAccuracy of(RunContext<T, V> run, V finalState) {
    AskedAccuracy atStart = run.askedAtStart();
    return run.tolerances().followsScale()
        ? atStart
        : new AskedAccuracy(
            atStart.arithmetic,
            Math.max(atStart.digits, most(run.vectors(), run.tolerances(), finalState)));
  }

  static <T extends Number, V> AskedAccuracy atStart(
      OdeSystem<T, V> system, Tolerances<T, V> tolerances) {
    List<Number> relative = tolerances.asked.relative();
    return new AskedAccuracy(
        system.vectors.arithmetic(),
        relative.isEmpty()
            ? 0
            : tolerances.followsScale()
                ? digitsOf(relative.get(0))
                : most(system.vectors, tolerances, system.initialState()));
  }

  private static <T extends Number, V> double most(
      Vectors<T, V> vectors, Tolerances<T, V> tolerances, V state) {
    Stepping.Adaptive asked = tolerances.asked;
    double largest = 0;
    double most = 0;
    boolean uniform = asked.relative().size() == 1 && asked.absolute().size() == 1;
    for (int i = 0; i < tolerances.controlled; i++) {
      double size = Math.abs(vectors.approximate(state, i));
      if (size > (uniform ? largest : 0)) {
        largest = size;
        most =
            Math.max(
                most,
                digitsAt(
                    Tolerances.entry(asked.relative(), i),
                    Tolerances.entry(asked.absolute(), i),
                    size));
      }
    }
    return most;
  }

  private static double digitsAt(Number relative, Number absolute, double size) {
    double looser = Math.max(relative.doubleValue(), absolute.doubleValue() / size);
    return looser > Vectors.TINY && absolute.doubleValue() > Vectors.TINY
        ? -Math.log10(looser)
        : Math.min(digitsOf(relative), digitsOf(absolute) + Math.log10(size));
  }

  /** The negative of the logarithm to base 10, for a number of any size. */
  public static double digitsOf(Number tolerance) {
    if (tolerance.doubleValue() > Vectors.TINY) {
      return -Math.log10(tolerance.doubleValue());
    }
    BigDecimal value = Arithmetics.QUAD.toBigDecimal(Arithmetics.QUAD.of(tolerance));
    return value.scale() - Math.log10(value.unscaledValue().doubleValue());
  }

  /** The digits of the least tolerance that the arithmetic can resolve. */
  public double resolvable() {
    return (arithmetic.equals(Arithmetics.DOUBLE)
            ? DIGITS_OF_DOUBLE
            : digitsOf(arithmetic.unitRoundoff()))
        - DIGITS_OF_NOISE;
  }

  public boolean isOutOfReach() {
    return digits > resolvable();
  }

  public String outOfReach() {
    return String.format(
        "The tolerance, %s of the state, is below what %s can resolve, so %s was taken. The"
            + " precision %s would be enough.",
        rough(digits), arithmetic, rough(resolvable()), precisionFor(digits));
  }

  /** The tolerance with so many digits, for a message. */
  public static String rough(double digits) {
    int exponent = (int) Math.ceil(digits - 1e-9);
    return digits < -Math.log10(Vectors.TINY)
        ? Halt.rough(Math.pow(10, -digits))
        : Halt.rough(Math.pow(10, exponent - digits)) + "e-" + exponent;
  }

  /** The narrowest precision that is wider than this one, and has two digits to spare. */
  public String precisionFor(double needed) {
    double wanted = needed + 2;
    return Stream.of(Arithmetics.DOUBLE, Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD)
        .filter(
            wider ->
                wider.decimalDigits() >= wanted
                    && wider.decimalDigits() > arithmetic.decimalDigits())
        .map(Arithmetic::name)
        .findFirst()
        .orElse(
            "of "
                + Math.max((int) Math.ceil(wanted - 1e-9), arithmetic.decimalDigits() + 4)
                + " digits");
  }
}
