package org.onork.solver.step;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.onork.ode.Warning;
import org.onork.solver.system.DerivativeProbe;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * The check of the user's derivative during a run. It decides whether the derivative is wrong,
 * names the entry in a warning, and remembers the verdict.
 *
 * <p>Naming an entry takes about twenty evaluations for each component, so it is tried only on
 * suspicion, and only a few times. A limiting formula gets its suspicion from values that its steps
 * compute anyway, and a method that has formed the Jacobian from {@link #spotCheck}.
 */
public final class DerivativeAudit<T extends Number, V> {
  private static final int MOST_PROBES = 3;

  /** A difference that misses the derivative by this part of their size is suspicious. */
  private static final double MISMATCH = 0.01;

  private final OdeSystem<T, V> system;
  private final Warnings warnings;
  private int probes;
  private boolean wrong;

  public DerivativeAudit(OdeSystem<T, V> system, Warnings warnings) {
    this.system = system;
    this.warnings = warnings;
  }

  /** Whether a further check could still find anything. */
  public boolean isOpen() {
    return !wrong && probes < MOST_PROBES;
  }

  public boolean hasFoundFault() {
    return wrong;
  }

  /**
   * Compares the product of the Jacobian and one random vector with a difference of f, and probes
   * if they disagree.
   */
  public void spotCheck(T time, V state, UnaryOperator<double[]> product, String consequence) {
    if (isOpen() && missesADifference(time, state, product)) {
      probe(time, state, 0, consequence);
    }
  }

  /**
   * Compares every entry with differences of f.
   *
   * @param timeScale how far f may be called from this time, or 0 to leave the time derivative out
   * @param consequence the end of the sentence "The derivative does not match f, "
   */
  public void probe(T time, V state, double timeScale, String consequence) {
    if (!isOpen()) {
      return;
    }
    Map<String, String> found = new LinkedHashMap<>();
    new DerivativeProbe<>(system, time, state, timeScale).compare(found);
    probes++;
    if (!found.isEmpty()) {
      wrong = true;
      warnings.add(
          Warning.Kind.WRONG_DERIVATIVE,
          "The derivative does not match f, "
              + consequence
              + ": "
              + found.values().iterator().next()
              + " DerivativeCheck lists all wrong entries.");
    }
  }

  private boolean missesADifference(T time, V state, UnaryOperator<double[]> product) {
    Vectors<T, V> vectors = system.vectors;
    double part = Math.sqrt(Math.max(vectors.arithmetic().unitRoundoff().doubleValue(), 1e-16));
    double[] offsets = new SplittableRandom(1).doubles(vectors.dimension(), 0.5, 1).toArray();
    V moved = vectors.zeros();
    for (int i = 0; i < offsets.length; i++) {
      double value = vectors.approximate(state, i);
      offsets[i] *= part * (value == 0 ? part : value);
      vectors.set(
          moved, i, vectors.arithmetic().add(vectors.get(state, i), vectors.exactly(offsets[i])));
    }
    V slope = vectors.zeros();
    V change = vectors.zeros();
    if (!system.evaluateIfFinite(time, state, slope)
        || !system.evaluateIfFinite(time, moved, change)) {
      return false;
    }
    vectors.subtract(change, slope, change);
    double[] predicted = product.apply(offsets);
    return IntStream.range(0, offsets.length)
        .anyMatch(
            i ->
                Math.abs(vectors.approximate(change, i) - predicted[i])
                    > MISMATCH * Math.abs(predicted[i])
                        + 8 * part * part * Math.abs(vectors.approximate(slope, i)));
  }
}
