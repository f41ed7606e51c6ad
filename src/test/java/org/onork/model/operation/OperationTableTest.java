package org.onork.model.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onork.model.Model;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Graph;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.Interval;

class OperationTableTest {
  private final Graph graph = new Graph();
  private final int x = graph.leaf(Op.STATE, 0);
  private final int y = graph.leaf(Op.STATE, 1);

  /** The two that take a list are left to TableTest. */
  static Stream<Op> operations() {
    return Arrays.stream(Op.values())
        .filter(op -> op.arity > 0 && op != Op.RANK && op != Op.ELEMENT);
  }

  private int call(Op op) {
    return op.arity == 1 ? graph.apply(op, x) : graph.apply(op, x, y);
  }

  private double at(int node, double first, double second) {
    double[] value = new double[1];
    new Tape(graph, node)
        .compiled(false)
        .with(List.of())
        .evaluate(0, new double[] {first, second}, value);
    return value[0];
  }

  @ParameterizedTest
  @MethodSource("operations")
  void compiledCodeAndEveryArithmeticAgree(Op op) {
    double compiled = at(call(op), 0.625, 1.75);
    assertThat(op.apply(Arithmetics.DOUBLE, 0.625, 1.75)).isEqualTo(compiled);
    assertThat(valueIn(Arithmetics.DOUBLE_DOUBLE, op)).isCloseTo(compiled, within(1e-15));
    assertThat(valueIn(Arithmetics.QUAD, op)).isCloseTo(compiled, within(1e-15));
  }

  private static <T extends Number> double valueIn(Arithmetic<T> a, Op op) {
    return op.apply(a, a.of(0.625), a.of(1.75)).doubleValue();
  }

  @ParameterizedTest
  @MethodSource("operations")
  void theDerivativeIsThatOfTheValue(Op op) {
    int node = call(op);
    int slope = op.derivative(graph.call(node), graph.literal(1), graph.literal(op.arity));
    double h = 1e-6;
    double difference = (at(node, 0.6 + h, 1.7 + 2 * h) - at(node, 0.6 - h, 1.7 - 2 * h)) / (2 * h);
    assertThat(at(new Term(graph, slope).materialize(), 0.6, 1.7))
        .isCloseTo(difference, within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("operations")
  void theRangeHoldsEveryValue(Op op) {
    Random random = new Random(20);
    for (int trial = 0; trial < 2000; trial++) {
      double[] r = random.doubles(6, -1, 1).toArray();
      Interval first = new Interval(4 * r[0] - Math.abs(r[1]), 4 * r[0] + Math.abs(r[2]));
      Interval second = new Interval(4 * r[3] - Math.abs(r[4]), 4 * r[3] + Math.abs(r[5]));
      double value = op.apply(Arithmetics.DOUBLE, 4 * r[0], 4 * r[3]);
      assertThat(Double.isNaN(value) || op.range(first, second).contains(value)).isTrue();
    }
  }

  /** Walks along a line, and expects a marked place wherever the third difference is large. */
  @ParameterizedTest
  @MethodSource("operations")
  void theValueIsSmoothAwayFromTheSingularities(Op op) {
    int node = call(op);
    List<Singularity> places = op.singularities(graph.call(node));
    double h = 1e-3;
    for (double s = -3.0004; s < 3 && op.family != Op.Family.SELECTION; s += h) {
      double[] f = new double[4];
      for (int k = 0; k < f.length; k++) {
        f[k] = op.apply(Arithmetics.DOUBLE, s + k * h, 0.5 * (s + k * h) - 0.7);
      }
      double third = Math.abs(f[3] - 3 * f[2] + 3 * f[1] - f[0]) / (1 + Math.abs(f[1]));
      double here = s;
      if (third > 1e-4) {
        assertThat(places).as("at " + s).anyMatch(place -> isNear(place, here));
      }
    }
  }

  private boolean isNear(Singularity place, double s) {
    Double[] state = {s, 0.5 * s - 0.7};
    Double[] marker = new Double[1];
    new TapeRunner<>(new Tape(graph, place.marker()), Arithmetics.DOUBLE, List.of())
        .run(0.0, state, state, marker);
    double target = place.kind() == Singularity.Kind.JUMP_AT_INTEGERS ? Math.rint(marker[0]) : 0;
    return Math.abs(marker[0] - target) < 0.1;
  }

  /** The values are from the tables of Abramowitz and Stegun. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
erf(0.5) | 0.5204998778
erf(-2) | -0.9953222650
asinh(-1) | -0.8813735870
acosh(2) | 1.3169578969
atanh(0.5) | 0.5493061443
log1p(1e-40)*1e40 + expm1(1e-20)*1e20 | 2
floor(log10(1000)) + floor(log2(2^29)) | 32
mod(-1, 3) + mod(1, -3) + mod(5.5, 2) + ceil(-1.5) + pow(2, 3) | 8.5
          if(0 < sqrt(2), 1, 0) + if(0 == pi, 2, 0) | 1
""")
  void functionsHaveTheirValues(String expression, double value) {
    for (Arithmetic<?> a :
        Arithmetics.all().stream().filter(each -> each.decimalDigits() > 12).toList()) {
      assertThat(Model.parse("y' = 0; y(0) = 0").evaluate(expression, a).doubleValue())
          .as(a.name())
          .isCloseTo(value, within(1e-10));
    }
  }
}
