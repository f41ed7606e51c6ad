package org.onork.solver.taylor;

import org.onork.solver.step.ErrorScale;
import org.onork.solver.step.IncrementStepper;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.StepTraits;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.Vectors;
import org.onork.support.Logs;

/**
 * Follows the Taylor polynomial of the solution. As Jorba and Zou propose, the degree is about half
 * the logarithm of the tolerance, and the last two terms set the step. Those may vanish, so the
 * polynomial must also satisfy the equation at the end of the step.
 *
 * <p>The series at the end is found before the next size is proposed, so hardly a step fails.
 */
final class TaylorStepper<T extends Number, V> extends IncrementStepper<T, V> {
  /** Degrees beyond Jorba and Zou's, which pay for what a step costs besides its series. */
  private static final int EXTRA_DEGREES = 4;

  /**
   * A step aims at the tolerance over 2 to this power, since the tolerance may change a little
   * meanwhile.
   */
  private static final double AIM = 2;

  /** A step grows by at most 2 to this power, since terms that vanish set no bound. */
  private static final double MOST_GROWTH = 2;

  /**
   * The next step can be at most this factor longer. The radius of convergence grows by at most one
   * step, and a step is about a seventh of it.
   */
  private static final double HEADROOM = 1.15;

  /** No term may exceed the first three by more than 2 to this power, or their sum would cancel. */
  private static final double HUMP = 4;

  /** A term counts as vanished if it is below the tolerance by 2 to this power. */
  private static final double VANISHED = 40;

  /**
   * If the last coefficients vanish, the residual is checked at these fractions of the step. They
   * are irrational, so a periodic f cannot hide.
   */
  private static final double[] PROBES = {0.381966, 0.707107};

  /** Whether the last attempt found no series at its start. */
  boolean lacksSeries;

  private final int degree;
  private final int controlled;
  private final V change;
  private final V rate;
  private Series here;
  private Series ahead;

  /** An expansion, with the size of the step for which θ is 1; 0 while it is not known. */
  private final class Series {
    final Expansion<T, V> terms;
    double size;

    Series() {
      Pieces<T> pieces = run.pieces();
      terms =
          pieces != null
              ? pieces.expansion(vectors, degree)
              : run.system().symbolic().orElseThrow().expansion(vectors, degree);
    }

    boolean expand(T time, V state, double wanted) {
      system.work.derivatives += degree - 1;
      size = terms.expand(time, state, clock.direction * wanted) ? wanted : 0;
      return size > 0;
    }

    boolean serves(double step) {
      return terms.isFixedPoint()
          ? step > size / 2 && step < (1 + 1e-9) * size
          : step > size / 16 && step < 16 * size;
    }
  }

  TaylorStepper(RunContext<T, V> run, int order) {
    super(run);
    degree =
        order > 0
            ? Math.max(2, order)
            : (int) Math.ceil(run.digits() * Math.log(10) / 2) + EXTRA_DEGREES;
    controlled = run.tolerances().controlled;
    change = vectors.zeros();
    rate = vectors.zeros();
    here = new Series();
    ahead = new Series();
  }

  @Override
  protected void forget() {
    here.size = 0;
    ahead.size = 0;
  }

  @Override
  protected double tryStep() {
    double size = clock.size();
    ahead.size = 0;
    lacksSeries = !here.serves(size) && !here.expand(clock.time(), state(), size);
    if (lacksSeries) {
      return Double.NaN;
    }
    T unit = vectors.exactly(clock.direction * here.size);
    T theta = a.divide(clock.step(), unit);
    here.terms.evaluate(theta, change, rate);
    if (!move(change)) {
      return Double.NaN;
    }
    if (!adaptive) {
      return arrive() ? 0 : Double.NaN;
    }
    scale.set(state(), nextState());
    double log2Factor = Logs.of(size / here.size);
    double tail =
        Math.max(
            term(here, degree) + degree * log2Factor,
            term(here, degree - 1) + (degree - 1) * log2Factor);
    if (tail > 0) {
      return ErrorScale.squared(tail);
    }
    if (!arrive()) {
      return Double.NaN;
    }
    double error = Math.max(tail, defect(unit, nextSlope()) + log2Factor);
    if (error <= 0 && hasVanishingTerms(log2Factor)) {
      error = Math.max(error, defectWithin(theta, unit) + log2Factor);
    }
    return ErrorScale.squared(error);
  }

  /** The logarithm of the largest coefficient of one order, in tolerances. */
  private double term(Series series, int order) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < controlled; i++) {
      double ratio = series.terms.log2(i, order) - scale.log2Allowed(i);
      most = ratio > most ? ratio : most;
    }
    return most;
  }

  private boolean hasVanishingTerms(double log2Factor) {
    for (int i = 0; i < controlled; i++) {
      double bound = scale.log2Allowed(i) - VANISHED - degree * log2Factor;
      if (here.terms.log2(i, degree) < bound && here.terms.log2(i, degree - 1) < bound) {
        return true;
      }
    }
    return false;
  }

  /**
   * Estimates the first omitted term from the residual of the equation, and returns its logarithm.
   */
  private double defect(T unit, V slope) {
    vectors.addMultiple(rate, a.negate(unit), slope, rate);
    return scale.log2Norm(rate) - Logs.rough(degree + 1);
  }

  private double defectWithin(T theta, T unit) {
    double worst = Double.NEGATIVE_INFINITY;
    V slope = vectors.zeros();
    for (double probe : PROBES) {
      T part = vectors.exactly(probe);
      here.terms.evaluate(a.multiply(part, theta), change, rate);
      vectors.add(state(), change, change);
      if (!evaluate(a.add(clock.time(), a.multiply(part, clock.step())), change, slope)) {
        return Double.NaN;
      }
      worst = Math.max(worst, defect(unit, slope));
    }
    return worst;
  }

  @Override
  public double propose(double squaredError) {
    double size = clock.size();
    if (squaredError > 1) {
      double ideal = ideal(here);
      return ideal < size ? Math.max(ideal, size / 1024) : size / 2;
    }
    double most =
        size
            * Logs.power(
                Math.min(
                    MOST_GROWTH,
                    squaredError > 0
                        ? 8 * (0.1 - Logs.rough(squaredError) / (2 * degree))
                        : MOST_GROWTH));
    boolean fixedPoint = here.terms.isFixedPoint();
    double expected = fixedPoint ? Math.min(HEADROOM * ideal(here), most) : size;
    if (clock.reachesStop() || !ahead.expand(clock.nextTime(), nextState(), expected)) {
      return size;
    }
    scale.set(nextState(), nextState());
    // A component that passes through zero has no size at this point.
    return Math.max(
        Math.min(ideal(ahead), fixedPoint ? expected : most), Math.min(expected, size) / 4);
  }

  /** The size at which the last two terms meet the tolerance. */
  private double ideal(Series series) {
    double log2Factor =
        Math.min(
            -(term(series, degree) + AIM) / degree,
            -(term(series, degree - 1) + AIM) / (degree - 1));
    for (int i = 0; series.terms.isFixedPoint() && i < controlled; i++) {
      double first =
          Math.max(
              series.terms.log2(i, 0), Math.max(series.terms.log2(i, 1), series.terms.log2(i, 2)));
      first = Math.max(first, scale.log2Allowed(i) - vectors.log2(run.tolerances().relative, i));
      for (int order = 4; order < degree; order += 1 + order / 4) {
        log2Factor = Math.min(log2Factor, (first + HUMP - series.terms.log2(i, order)) / order);
      }
    }
    return series.size * Logs.power(log2Factor);
  }

  @Override
  protected void keep() {
    Series spare = here;
    here = ahead;
    ahead = spare;
  }

  @Override
  public Interpolant<T, V> interpolant() {
    return new Polynomial<>(
        vectors,
        clock.time(),
        vectors.exactly(clock.direction * here.size),
        vectors.copy(state()),
        here.terms.copy());
  }

  @Override
  public StepTraits traits() {
    return StepTraits.explicit(degree);
  }

  private record Polynomial<T extends Number, V>(
      Vectors<T, V> vectors, T start, T unit, V state, Expansion.Polynomials<T, V> terms)
      implements Interpolant<T, V> {
    @Override
    public V at(T time) {
      V value = vectors.zeros();
      terms.evaluate(theta(time), value, vectors.zeros());
      vectors.add(state, value, value);
      return value;
    }

    @Override
    public V slopeAt(T time) {
      V slope = vectors.zeros();
      terms.evaluate(theta(time), vectors.zeros(), slope);
      vectors.addMultiple(
          null, vectors.arithmetic().divide(vectors.exactly(1), unit), slope, slope);
      return slope;
    }

    private T theta(T time) {
      return vectors.arithmetic().divide(vectors.arithmetic().subtract(time, start), unit);
    }
  }
}
