package org.onork.method;

import static org.onork.number.Exact.ONE;
import static org.onork.number.Exact.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/**
 * Derives a member of one of Ono's two families from its inner nodes a = α3 and b = α4. Names
 * follow the paper: stage 1 is f at the start, 2 its derivative, and 3 and 4 lie at a and b.
 */
final class Families {
  private static final Exact HALF = Exact.of(1, 2);
  private static final Exact THIRD = Exact.of(1, 3);

  // With these last weights, a tolerance gives about the error that it gives with DP54, on average
  // over the problems of the study of pairs.
  private static final Exact FIVE_STAGE_SCALE = Exact.of(1, 4);
  private static final Exact SIX_STAGE_SCALE = Exact.of(1, 64);

  private final Exact a;
  private final Exact b;
  private final Exact sum;
  private final Exact product;
  private final Exact gap;

  /** 1 − a. */
  private final Exact restA;

  /** 1 − b. */
  private final Exact restB;

  Families(Exact a, Exact b) {
    this.a = a;
    this.b = b;
    this.sum = a.add(b);
    this.product = a.multiply(b);
    this.gap = nonZero(b.subtract(a), "the two inner nodes coincide");
    this.restA = nonZero(ONE.subtract(a), "α3 coincides with the node at 1");
    this.restB = nonZero(ONE.subtract(b), "α4 coincides with the node at 1");
    nonZero(product, "an inner node coincides with the node at 0");
  }

  /** Order 5 from four values of f and one derivative. */
  Tableau fiveStages() {
    Exact w =
        nonZero(
            symmetric(20, -15, 12),
            "20α3α4 − 15(α3 + α4) + 12 = 0, so the last stage has no weight");
    Exact pivot = nonZero(linear(3, -5, a), "α3 = 3/5 leaves the fourth stage no weight");
    Exact m2 = symmetric(10, -5, 3).divide(times(60, a, b));
    Exact m3 = linear(-3, 5, b).divide(times(60, a, a, restA, gap));
    Exact m4 = pivot.divide(times(60, b, b, restB, gap));
    Exact m5 = w.divide(times(60, restA, restB));
    Exact b43 = times(1, b, b, gap).divide(times(1, a, a, pivot));
    Exact q = times(1, restA, restB, pivot).divide(times(1, b, b, gap, w));
    Exact p = m3.multiply(restA).subtract(m4.multiply(b43)).divide(m5);

    List<Exact> weights = List.of(minus(ONE, m3, m4, m5), m2, m3, m4, m5);
    List<Stage> stages = firstFiveStages(b43, p, q);
    stages.add(new Stage.Value(weights));
    return new Tableau(
        stages, padded(weights, 1), estimate(4, fiveStageError(b43, p, q), FIVE_STAGE_SCALE));
  }

  /** Order 6 from four values of f and two derivatives. */
  Tableau sixStages() {
    Exact w =
        nonZero(
            symmetric(5, -3, 2),
            "5α3α4 − 3(α3 + α4) + 2 = 0, so the last derivative has no weight");
    Exact pivot = nonZero(linear(1, -2, a), "α3 = 1/2 leaves the fourth stage no weight");
    Exact m2 = symmetric(5, -2, 1).divide(times(60, a, b));
    Exact m3 = linear(-1, 2, b).divide(times(60, a, a, gap, restA, restA));
    Exact m4 = pivot.divide(times(60, b, b, gap, restB, restB));
    Exact m5 = w.divide(times(-60, restA, restB));
    Exact m6 =
        product
            .multiply(symmetric(30, -56, 56))
            .add(times(24, sum, sum))
            .add(symmetric(0, -45, 20))
            .divide(times(60, restA, restA, restB, restB));
    Exact b43 = times(1, b, b, gap).divide(times(3, a, a, pivot));
    Exact q = times(1, restA, restB, pivot).divide(times(2, b, b, gap, w));
    Exact p =
        restA
            .multiply(b.multiply(linear(-7, 6, b)).add(linear(3, -2, a)))
            .divide(times(-6, a, a, gap, w));
    Exact d3 = minus(m3.multiply(restA), m4.multiply(b43), m6.multiply(p)).divide(m5);
    Exact d4 = minus(m4.multiply(restB), m6.multiply(q)).divide(m5);

    Exact two = Exact.of(2);
    List<Exact> weights = List.of(minus(ONE, m3, m4, m6), m2, m3, m4, m6, m5);
    List<Stage> stages = firstFiveStages(b43, p, q);
    stages.add(
        new Stage.Derivative(
            4,
            List.of(
                minus(two, d3, d4),
                minus(two, a.multiply(d3), b.multiply(d4)),
                d3,
                d4,
                ONE.negate())));
    stages.add(new Stage.Value(weights));
    stages.add(new Stage.Derivative(6, List.of(ZERO, ZERO, ZERO, ZERO, ZERO, ZERO, ONE)));
    Exact lastDefect = times(1, d3, a, a).add(times(1, d4, b, b)).subtract(two);
    return new Tableau(
        stages,
        padded(weights, 2),
        estimate(5, sixStageError(b43, p, q, lastDefect), SIX_STAGE_SCALE));
  }

  private List<Stage> firstFiveStages(Exact b43, Exact p, Exact q) {
    return new ArrayList<>(
        List.of(
            new Stage.Value(List.of()),
            new Stage.Derivative(0, List.of(ONE)),
            new Stage.Value(List.of(a, times(1, HALF, a, a))),
            new Stage.Value(
                List.of(b.subtract(b43), times(1, HALF, b, b).subtract(a.multiply(b43)), b43)),
            new Stage.Value(
                List.of(minus(ONE, p, q), minus(HALF, a.multiply(p), b.multiply(q)), p, q))));
  }

  /**
   * The divided difference on the nodes 0, 0, a, b, 1. Its weight at 1 is shared between stage 5
   * and f at the new point so that the stages' own leading errors, their defects, cancel.
   */
  private List<Exact> fiveStageError(Exact b43, Exact p, Exact q) {
    Exact defect = endDefect(p, q);
    if (defect.signum() == 0) {
      return List.of(ZERO);
    }
    Exact e3 = restB.divide(times(1, a, a, gap));
    Exact e4 = restA.divide(times(-1, b, b, gap));
    Exact e5 = innerDefects(e3, e4, b43).negate().divide(defect);
    Exact e2 = minus(ZERO, e3.multiply(a), e4.multiply(b), ONE);
    return List.of(minus(ZERO, e3, e4, ONE), e2, e3, e4, e5, ONE.subtract(e5));
  }

  /** As for five stages, on the nodes 0, 0, a, b, 1, 1, and shared among the derivatives too. */
  private List<Exact> sixStageError(Exact b43, Exact p, Exact q, Exact lastDefect) {
    Exact defect = endDefect(p, q);
    if (defect.signum() == 0) {
      return List.of(ZERO);
    }
    Exact e2 = ONE.divide(product);
    Exact e3 = ONE.divide(times(-1, a, a, gap, restA, restA));
    Exact e4 = ONE.divide(times(1, b, b, gap, restB, restB));
    Exact slopeAtOne = ONE.divide(restA.multiply(restB));
    Exact atOne = minus(ZERO, e2, e3.multiply(a), e4.multiply(b), slopeAtOne);
    Exact e6 = innerDefects(e3.multiply(restA), e4.multiply(restB), b43).divide(defect);
    Exact e5 = innerDefects(e3, e4, b43).add(e6.multiply(lastDefect)).negate().divide(defect);
    return List.of(
        minus(ZERO, e3, e4, atOne),
        e2,
        e3,
        e4,
        e5,
        e6,
        atOne.subtract(e5),
        slopeAtOne.subtract(e6));
  }

  /** The weighted sum of Σ a_ij c_j² − c_i³/3 over stages 3 and 4. */
  private Exact innerDefects(Exact weight3, Exact weight4, Exact b43) {
    Exact defect4 = times(1, b43, a, a).subtract(times(1, THIRD, b, b, b));
    return weight4.multiply(defect4).subtract(times(1, weight3, THIRD, a, a, a));
  }

  private Exact endDefect(Exact p, Exact q) {
    return times(1, p, a, a).add(times(1, q, b, b)).subtract(THIRD);
  }

  /** Scales the last weight to the given value. The few members where it vanishes get none. */
  private static List<Estimate> estimate(int order, List<Exact> weights, Exact scale) {
    Exact last = weights.get(weights.size() - 1);
    return last.signum() == 0
        ? List.of()
        : List.of(new Estimate(order, weights.stream().map(scale.divide(last)::multiply).toList()));
  }

  private Exact nonZero(Exact divisor, String reason) {
    if (divisor.signum() == 0) {
      throw new BadInput("No formula has α3 = " + a + " and α4 = " + b + ": " + reason + ".");
    }
    return divisor;
  }

  /** x·ab + y·(a + b) + z. */
  private Exact symmetric(int x, int y, int z) {
    return times(x, product).add(linear(z, y, sum));
  }

  private static Exact linear(int constant, int slope, Exact x) {
    return Exact.of(constant).add(times(slope, x));
  }

  private static Exact times(int factor, Exact... factors) {
    return Arrays.stream(factors).reduce(Exact.of(factor), Exact::multiply);
  }

  private static Exact minus(Exact first, Exact... others) {
    return Arrays.stream(others).reduce(first, Exact::subtract);
  }

  private static List<Exact> padded(List<Exact> weights, int zeros) {
    return Stream.concat(weights.stream(), Collections.nCopies(zeros, ZERO).stream()).toList();
  }
}
