package org.onork.solver.adams;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.onork.solver.step.ErrorScale;
import org.onork.solver.step.IncrementStepper;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.NewtonPolynomial;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.StepTraits;
import org.onork.solver.step.Stepper;
import org.onork.support.Logs;
import org.onork.support.Memo;

/**
 * Predicts, evaluates, corrects and evaluates again, on Krogh's modified divided differences Φ of
 * f. The coefficients are computed for each step, so its size may change freely. With k differences
 * the predictor has order k, and the corrector k + 1.
 */
public final class AdamsStepper<T extends Number, V> extends IncrementStepper<T, V> {
  /** The stability region shrinks with each order, so no higher order would ever be chosen. */
  private static final int MOST_DIFFERENCES = 40;

  /** Fixed steps cannot shrink to stay stable, so they take the six-step method. */
  private static final int WITH_FIXED_STEPS = 6;

  /** Steps are short and errors add up, so each aims at the tolerance over 2 to this power. */
  private static final double AIM = 4;

  /**
   * A smooth sequence of steps keeps the higher differences small, so a step grows by this part of
   * what it could.
   */
  private static final double DAMPING = 0.3;

  /** Differences over a step this many times shorter than the next would magnify rounding. */
  private static final double SLIVER = 8;

  /** A step within this factor of the smallest allowed cannot usefully shrink. */
  private static final double SLACK = 1.01;

  private final int most;
  private final boolean pinned;

  /**
   * Takes the first steps, for which there are too few differences, where those cannot be short.
   * That is so with fixed steps, and under a bound on their size.
   */
  private final Supplier<Stepper<T, V>> starter;

  private final double minStep;

  /** Whether the starter has made the last attempt. */
  private boolean byStarter;

  private final Differences<T, V> differences;

  /** The last three or four differences at the end of the attempt, from the predicted f. */
  private final List<V> latest;

  private final V increment;
  private final V point;

  /** The logarithms of the error with one difference fewer, as many, and one more. */
  private final double[] errors = new double[3];

  /** The number of differences that are known, and that the predictor uses. */
  private int known;

  private int count;
  private int nextCount;
  private int failures;
  private double lastSize;

  /** Until a step fails or a lower order is better, each step doubles and adds a difference. */
  private boolean starting;

  /** The order is held as given, unless that is 0. */
  public AdamsStepper(RunContext<T, V> run, int order, IntFunction<Stepper<T, V>> starterOfOrder) {
    super(run);
    pinned = order > 0 || !adaptive;
    most =
        order > 0
            ? Math.max(1, order - 1)
            : adaptive ? Math.min(MOST_DIFFERENCES, 5 + (int) run.digits()) : WITH_FIXED_STEPS;
    int orderOfStarter = adaptive ? 0 : most + 2;
    starter = Memo.lazy(() -> starterOfOrder.apply(orderOfStarter));
    Number bound = run.settings().minStep();
    minStep = bound == null ? 0 : bound.doubleValue();
    differences = Differences.of(vectors, most + 2);
    latest = List.of(vectors.zeros(), vectors.zeros(), vectors.zeros());
    increment = vectors.zeros();
    point = vectors.zeros();
  }

  @Override
  protected void forget() {
    known = 1;
    count = 1;
    nextCount = 1;
    failures = 0;
    starting = true;
    differences.start(slope());
  }

  /** The differences that a step updates: one more than it uses, to judge a higher order. */
  private int carried() {
    return Math.min(known, count + 1);
  }

  @Override
  protected double tryStep() {
    if (!adaptive && clock.size() > SLIVER * lastSize) {
      forget();
    }
    count = Math.min(known, adaptive ? nextCount : most);
    T step = clock.step();
    differences.plan(step, carried());
    byStarter = false;
    if (!adaptive && count < most) {
      return tryStarter();
    }
    differences.predict(count, increment);
    vectors.addMultiple(state(), step, increment, point);
    V lower = latest.get(0);
    if (!evaluate(clock.nextTime(), point, lower)) {
      return Double.NaN;
    }
    differences.subtract(lower, 0, count - 1, lower);
    differences.subtract(lower, count - 1, count, latest.get(1));
    vectors.addMultiple(increment, differences.g(count), latest.get(1), increment);
    vectors.addMultiple(null, step, increment, increment);
    if (!move(increment)) {
      return Double.NaN;
    }
    double error = adaptive ? estimate() : 0;
    if (error > 1 && count < most && clock.size() <= SLACK * minStep) {
      return tryStarter();
    }
    return error > 1 || arrive() ? error : Double.NaN;
  }

  private double tryStarter() {
    byStarter = true;
    Stepper<T, V> other = starter.get();
    other.start(state(), slope());
    double error = other.attempt();
    vectors.assign(other.nextState(), nextState());
    vectors.assign(other.nextSlope(), nextSlope());
    return error;
  }

  private double estimate() {
    scale.set(state(), nextState());
    if (carried() > count) {
      differences.subtract(latest.get(1), count, count + 1, latest.get(2));
    }
    for (int k = 0; k < errors.length; k++) {
      int order = count - 1 + k;
      if (order == 0 || order > carried()) {
        errors[k] = Double.POSITIVE_INFINITY;
        continue;
      }
      // After the step has been cut sharply, the true weight of the last difference is tiny. It
      // would hide the jump of f that caused the cut.
      double g = differences.g(order).doubleValue();
      double weight = Math.max(differences.g(order - 1).doubleValue() - g, g / (order + 1));
      errors[k] = scale.log2Norm(weight * clock.size(), latest.get(k));
    }
    return ErrorScale.squared(errors[1]);
  }

  @Override
  public double propose(double squaredError) {
    if (byStarter) {
      nextCount = count + 1;
      return squaredError > 1 ? clock.size() / 2 : clock.size();
    }
    return clock.size() * (squaredError > 1 ? cut() : growth());
  }

  private double cut() {
    starting = false;
    failures++;
    nextCount = failures > 2 ? Math.max(1, count / 2) : errors[0] < errors[1] ? count - 1 : count;
    return Math.max(0.1, Math.min(Logs.power(log2Factor(1)), failures > 1 ? 0.5 : 0.8));
  }

  private double growth() {
    boolean recovering = failures > 0;
    failures = 0;
    starting &= log2Factor(1) > 0.5 && errors[0] >= errors[1] && count < most;
    if (starting) {
      nextCount = count + 1;
      return Math.min(2, Logs.power(log2Factor(1)));
    }
    int best = 1;
    if (count < most
        && errors[2] < Double.POSITIVE_INFINITY
        && (pinned || (errors[2] < errors[1] && log2Factor(2) >= Math.min(log2Factor(1), 1)))) {
      best = 2;
    } else if (!pinned && errors[0] < errors[1]) {
      best = 0;
    }
    nextCount = count - 1 + best;
    double change = log2Factor(best);
    return Logs.power(
        change < 0 ? Math.max(change, -1) : recovering ? 0 : Math.min(DAMPING * change, 1));
  }

  /**
   * Returns the logarithm of the factor by which the step could change, at one of the three orders.
   */
  private double log2Factor(int choice) {
    return -(errors[choice] + AIM) / (count + choice);
  }

  @Override
  protected void keep() {
    lastSize = clock.size();
    differences.accept(nextSlope(), carried());
    known = carried() + 1;
  }

  /** The integral of the polynomial that the corrector has put through f. */
  @Override
  public Interpolant<T, V> interpolant() {
    if (byStarter) {
      return starter.get().interpolant();
    }
    List<V> powers = new ArrayList<>(List.of(vectors.copy(latest.get(1))));
    for (int j = count - 1; j >= 0; j--) {
      T alpha = differences.alpha(j);
      T rest = a.subtract(a.of(1), alpha);
      powers.add(vectors.zeros());
      for (int k = powers.size() - 1; k > 0; k--) {
        vectors.addMultiple(null, rest, powers.get(k), powers.get(k));
        vectors.addMultiple(powers.get(k), alpha, powers.get(k - 1), powers.get(k));
      }
      vectors.addMultiple(differences.scaled(j), rest, powers.get(0), powers.get(0));
    }
    for (int k = 0; k < powers.size(); k++) {
      vectors.addMultiple(null, a.divide(clock.step(), a.of(k + 1)), powers.get(k), powers.get(k));
    }
    powers.add(0, vectors.copy(state()));
    return new NewtonPolynomial<>(
        vectors, clock.time(), clock.step(), Collections.nCopies(powers.size(), a.of(0)), powers);
  }

  /**
   * Each further difference doubles the rounding errors, while the weights fall only slowly, and it
   * nearly halves the region of stability. A run starts at order 2.
   */
  @Override
  public StepTraits traits() {
    double noiseGain = Math.max(1, Math.scalb(0.3, count) / (count + 1));
    return new StepTraits(2, noiseGain, Math.scalb(0.25, -count / 2), false, false);
  }
}
