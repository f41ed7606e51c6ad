package org.onork.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every function in every arithmetic, against Apfloat's own at a higher precision. */
class FunctionsTest {
  private static final Map<Elementary, UnaryOperator<Apfloat>> ORACLES =
      new EnumMap<>(Elementary.class);
  private static final String PI =
      "3.14159265358979323846264338327950288419716939937510582097494459230781640628";

  static {
    ORACLES.put(Elementary.FLOOR, Apfloat::floor);
    ORACLES.put(Elementary.SQRT, ApfloatMath::sqrt);
    ORACLES.put(Elementary.CBRT, ApfloatMath::cbrt);
    ORACLES.put(Elementary.EXP, ApfloatMath::exp);
    ORACLES.put(Elementary.LOG, ApfloatMath::log);
    ORACLES.put(Elementary.SIN, ApfloatMath::sin);
    ORACLES.put(Elementary.COS, ApfloatMath::cos);
    ORACLES.put(Elementary.TAN, ApfloatMath::tan);
    ORACLES.put(Elementary.ASIN, ApfloatMath::asin);
    ORACLES.put(Elementary.ACOS, ApfloatMath::acos);
    ORACLES.put(Elementary.ATAN, ApfloatMath::atan);
    ORACLES.put(Elementary.SINH, ApfloatMath::sinh);
    ORACLES.put(Elementary.COSH, ApfloatMath::cosh);
    ORACLES.put(Elementary.TANH, ApfloatMath::tanh);
  }

  static List<Arithmetic<?>> arithmetics() {
    return List.of(
        Arithmetics.DOUBLE_DOUBLE, Arithmetics.QUAD, Arithmetics.HEX14, Arithmetics.digits(70));
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  <T extends Number> void functionsKeepTheFullPrecision(Arithmetic<T> a) {
    for (Elementary function : Elementary.values()) {
      for (String argument : arguments(function)) {
        T x = a.parse(argument);
        assertClose(
            a,
            a.apply(function, x),
            ORACLES.get(function).apply(wide(a, x)),
            function + " " + argument);
      }
    }
  }

  private static List<String> arguments(Elementary function) {
    List<String> unit = List.of("1/3", "0.7", "1e-25/7", "1-1e-12/3");
    List<String> more =
        switch (function) {
          case ASIN, ACOS -> List.of("-0.9", "-1/7", "1");
          case SQRT, LOG -> List.of("1+1e-14/3", "1e200/3", "1e-200/7", "10", "1.41");
          case SIN, COS, TAN -> List.of("-100/7", PI, PI + "/2", "1e9/7", "1e22", "1e60/3");
          case EXP, SINH, COSH, TANH -> List.of("-2/7", "100/7", "-1000/7", "4900/7");
          default -> List.of("-100/7", "8", "1e40/3");
        };
    return Stream.concat(unit.stream(), more.stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  <T extends Number> void functionsOfTwoArgumentsKeepTheFullPrecision(Arithmetic<T> a) {
    for (String[] pair :
        new String[][] {
          {"1/3", "2/7"}, {"100/7", "-60.5"}, {"1e-9/3", "-5/3"}, {"1+1e-9/3", "1e10"}
        }) {
      T x = a.parse(pair[0]);
      T y = a.parse(pair[1]);
      assertClose(a, a.pow(x, y), ApfloatMath.pow(wide(a, x), wide(a, y)), "pow");
      assertClose(a, a.atan2(x, y), ApfloatMath.atan2(wide(a, x), wide(a, y)), "atan2");
      assertClose(
          a, a.atan2(a.negate(y), x), ApfloatMath.atan2(wide(a, y).negate(), wide(a, x)), "atan2");
    }
    assertClose(a, a.pi(), ApfloatMath.pi(100), "pi");
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  <T extends Number> void exactResultsAreExact(Arithmetic<T> a) {
    assertThat(
            Stream.of(
                    a.cbrt(a.of(-8)),
                    a.pow(a.of(-2), a.of(3)),
                    a.pow(a.of(4), a.of(0.5)),
                    a.exp(a.of(0)),
                    a.log(a.of(1)),
                    a.sqrt(a.of(0)),
                    a.acos(a.of(1)))
                .map(a::format))
        .containsExactly("-2", "-8", "2", "1", "0", "0", "0");
  }

  @Test
  void outsideTheDomainThereIsNaNOrAnException() {
    assertThat(Arithmetics.DOUBLE_DOUBLE.log(DD.of(-1)).isFinite()).isFalse();
    assertThat(Arithmetics.DOUBLE_DOUBLE.asin(DD.ofSum(1, 1e-25)).isFinite()).isFalse();
    assertThatThrownBy(() -> Arithmetics.QUAD.sqrt(Arithmetics.QUAD.of(-1)))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void thousandsOfDigitsAreRight() {
    Arithmetic<Apfloat> a = Arithmetics.digits(3000);
    Apfloat x = a.parse("5/7");
    assertThat(a.sin(a.log(x)).equalDigits(ApfloatMath.sin(ApfloatMath.log(x.precision(3020)))))
        .isGreaterThan(2997);
  }

  @Test
  void apfloatsOwnFunctionsWorkOnOurNumbers() {
    Apfloat x = Arithmetics.QUAD.parse("2/3");
    ORACLES.forEach(
        (function, oracle) ->
            assertThat(
                    Arithmetics.QUAD
                        .subtract(oracle.apply(x), oracle.apply(wide(Arithmetics.QUAD, x)))
                        .doubleValue())
                .as("%s", function)
                .isCloseTo(0, within(1e-31)));
  }

  private static <T extends Number> Apfloat wide(Arithmetic<T> a, T x) {
    return new Apfloat(a.toBigDecimal(x), 260);
  }

  private static <T extends Number> void assertClose(
      Arithmetic<T> a, T actual, Apfloat expected, String what) {
    BigDecimal exact = new BigDecimal(expected.toString());
    BigDecimal bound =
        exact.abs().multiply(a.toBigDecimal(a.unitRoundoff())).multiply(BigDecimal.valueOf(3));
    assertThat(a.toBigDecimal(actual).subtract(exact).abs().round(MathContext.DECIMAL32))
        .as(what)
        .isLessThanOrEqualTo(bound.round(MathContext.DECIMAL32));
  }
}
