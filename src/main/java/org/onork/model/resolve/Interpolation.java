package org.onork.model.resolve;

import java.util.function.UnaryOperator;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;

/**
 * The formulas of the table functions. Each takes the number of knots that the argument has
 * reached, and is smooth while that stays the same.
 */
final class Interpolation {
  private final UnaryOperator<Term> knots;
  private final UnaryOperator<Term> values;
  private final Graph graph;
  private final int size;

  /**
   * Each list gives an element by its index from 1, and takes an index beyond an end for that end.
   */
  Interpolation(Graph graph, int size, UnaryOperator<Term> knots, UnaryOperator<Term> values) {
    this.graph = graph;
    this.size = size;
    this.knots = knots;
    this.values = values;
  }

  Term previous(Term reached) {
    return values.apply(reached);
  }

  Term linear(Term x, Term reached) {
    return withEnds(
        reached, values.apply(reached).plus(x.minus(knots.apply(reached)).times(secant(reached))));
  }

  /**
   * Returns the monotone cubic of Fritsch and Carlson (1980). Through two points it is their line.
   */
  Term cubic(Term x, Term reached) {
    if (size < 3) {
      return linear(x, reached);
    }
    Term width = width(reached);
    Term secant = secant(reached);
    Term left = slope(reached);
    Term right = slope(shifted(reached, 1));
    Term distance = x.minus(knots.apply(reached));
    Term share = distance.guardedOver(width);
    Term excess = left.plus(right).minus(secant.plus(secant));
    Term bend = secant.minus(left).minus(excess).plus(share.times(excess));
    return withEnds(
        reached, values.apply(reached).plus(distance.times(left.plus(share.times(bend)))));
  }

  private Term withEnds(Term reached, Term inside) {
    return byPlace(
        reached,
        number(size).minus(reached),
        values.apply(number(1)),
        inside,
        values.apply(number(size)));
  }

  /**
   * Chooses by two whole numbers, the distances from the two ends, of which at most one is zero.
   */
  private static Term byPlace(Term fromFirst, Term fromLast, Term first, Term inner, Term last) {
    return fromFirst
        .times(fromLast)
        .apply(Op.IF_POSITIVE, inner)
        .plus(fromFirst.apply(Op.IF_ZERO, first))
        .plus(fromLast.apply(Op.IF_ZERO, last));
  }

  /**
   * At an inner knot the slope is a weighted harmonic mean of the two secants (Fritsch and Butland,
   * 1984), or zero at an extremum.
   */
  private Term slope(Term knot) {
    Term before = shifted(knot, -1);
    Term both = width(before).plus(width(knot));
    Term first = both.plus(width(knot));
    Term second = both.plus(width(before));
    Term product = secant(before).times(secant(knot));
    Term mean =
        first
            .plus(second)
            .times(product)
            .guardedOver(first.times(secant(knot)).plus(second.times(secant(before))));
    return byPlace(
        before,
        number(size).minus(knot),
        endSlope(1, 2),
        product.apply(Op.IF_POSITIVE, mean),
        endSlope(size - 1, size - 2));
  }

  /**
   * At an end the slope is that of the parabola through three points, kept between zero and three
   * times the secant.
   */
  private Term endSlope(int outer, int inner) {
    Term secant = secant(number(outer));
    Term share = width(number(outer)).guardedOver(width(number(outer)).plus(width(number(inner))));
    Term parabola = secant.plus(share.times(secant.minus(secant(number(inner)))));
    Term steepest = number(3).times(secant);
    return parabola
        .apply(Op.MIN, steepest.apply(Op.MAX, number(0)))
        .apply(Op.MAX, steepest.apply(Op.MIN, number(0)));
  }

  private Term width(Term interval) {
    return knots.apply(shifted(interval, 1)).minus(knots.apply(interval));
  }

  private Term secant(Term interval) {
    return values
        .apply(shifted(interval, 1))
        .minus(values.apply(interval))
        .guardedOver(width(interval));
  }

  private Term shifted(Term index, int by) {
    return index.plus(number(by));
  }

  private Term number(int whole) {
    return new Term(graph, graph.literal(whole));
  }
}
