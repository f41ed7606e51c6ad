package org.onork.model.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;

class GraphTest {
  private final Graph graph = new Graph();
  private final int x = graph.leaf(Op.STATE, 0);
  private final int y = graph.leaf(Op.STATE, 1);

  @Test
  void equalExpressionsAreOneNode() {
    int sum = graph.apply(Op.ADD, x, y);
    int difference = graph.apply(Op.SUBTRACT, x, y);
    assertThat(graph.apply(Op.ADD, y, x)).isEqualTo(sum);
    assertThat(graph.apply(Op.SUBTRACT, x, y)).isEqualTo(difference);
    assertThat(graph.apply(Op.SUBTRACT, y, x)).isNotIn(sum, difference);
  }

  @Test
  void fractionsAreFoldedExactly() {
    int third = graph.apply(Op.DIVIDE, graph.literal(1), graph.literal(3));
    assertThat(graph.apply(Op.MULTIPLY, third, graph.literal(3))).isEqualTo(graph.literal(1));
  }

  @Test
  void whatLiesBehindAGateIsNotAlwaysNeeded() {
    int gated = graph.apply(Op.IF_POSITIVE, x, y);
    assertThat(graph.needed(gated).stream()).containsExactly(x, y, gated);
    assertThat(graph.alwaysNeeded(gated).stream()).containsExactly(x, gated);
  }

  @Test
  void anInfinityCanBecomeFiniteAgainInAnArithmeticWithoutOne() {
    Arithmetic<Apfloat> a = Arithmetics.QUAD;
    Evaluation<Apfloat> values = new Evaluation<>(a, new Apfloat[] {a.of(0), a.of(1)});
    values.compute(2, Op.DIVIDE, 1, 0);
    values.compute(3, Op.ATAN, 2, 2);
    values.compute(4, Op.SUBTRACT, 2, 2);
    assertThat(values.get(2)).isNull();
    assertThat(values.inDouble(3)).isEqualTo(Math.PI / 2);
    assertThat(values.inDouble(4)).isNaN();
  }
}
