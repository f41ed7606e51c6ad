package org.onork.solver.radau;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.onork.ode.Warning;
import org.onork.solver.linear.Jacobian;
import org.onork.solver.linear.RitzValues;
import org.onork.solver.step.Clock;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;

/**
 * Keeps Radau from settling on an unstable equilibrium. A long implicit step damps every fast mode,
 * also one that should grow, and no error estimate shows that while the mode is still small. So the
 * eigenvalues of the Jacobian are examined now and then, and a growing mode bounds the step.
 *
 * <p>{@code StiffSetTest.anUnstableEquilibriumIsLeft} fails without it.
 */
final class GrowingModes<T extends Number, V> {
  /** The eigenvalues are examined at least this often in the interval, and no step is longer. */
  private static final double CHECKS = 10;

  /** They are also examined after this many steps, or sooner while a mode bounds the step. */
  private static final int STEPS_BETWEEN = 64;

  private static final int STEPS_WHILE_BOUNDED = 16;

  /** A step resolves a mode if it covers at most this many radians of it for each stage. */
  private static final double RADIANS = 0.4;

  /** A rate must exceed the errors of the Jacobian by this factor to be believed. */
  private static final double MARGIN = 1e3;

  /** A state that has not moved while a mode has grown by e^this is exactly on its equilibrium. */
  private static final double MOST_GROWTH = 100;

  private final RunContext<T, V> run;
  private final Jacobian<T, V> jacobian;
  private final NewtonMatrix matrix;
  private double remainingAtCheck;
  private int steps = STEPS_BETWEEN;
  private double bound = Double.POSITIVE_INFINITY;
  private double rate;
  private double growth;

  GrowingModes(RunContext<T, V> run, Jacobian<T, V> jacobian, NewtonMatrix matrix) {
    this.run = run;
    this.jacobian = jacobian;
    this.matrix = matrix;
    remainingAtCheck = run.clock().span;
  }

  boolean isDue() {
    return run.settings().isAdaptive()
        && (steps >= (rate > 0 ? STEPS_WHILE_BOUNDED : STEPS_BETWEEN)
            || remainingAtCheck - run.clock().remaining() >= 0.99 * run.clock().span / CHECKS);
  }

  void countStep() {
    steps++;
  }

  /** Returns the longest step that is safe. */
  double bound() {
    return bound;
  }

  /** Examines the Jacobian, whose factors for the planned step must be ready. */
  void examine(V state, V slope, int stages) {
    Clock<T> clock = run.clock();
    growth = rate == 0 ? 0 : growth + rate * (remainingAtCheck - clock.remaining());
    remainingAtCheck = clock.remaining();
    steps = 0;
    rate = 0;
    bound =
        run.system().symbolic().filter(SymbolicEquations::hasConstantJacobian).isPresent()
            ? Double.POSITIVE_INFINITY
            : Math.max(clock.span / CHECKS, Clock.ONE_MOMENT * clock.resolution());
    double[] entries = jacobian.entries();
    double noise =
        MARGIN
            * jacobian.precision()
            * Arrays.stream(jacobian.pattern().diagonal)
                .mapToDouble(k -> Math.abs(entries[k]))
                .max()
                .orElseThrow();
    for (Complex mode : eigenvalues(state, slope)) {
      double growing = clock.direction * mode.getReal();
      if (growing > noise
          && growing
              > MARGIN
                  * jacobian.precision()
                  * mode.abs()
                  * (1 + mode.abs() / Math.abs(matrix.realShift()))
          && growing * clock.remaining() > 1) {
        resolve(growing, RADIANS * stages / mode.abs());
      }
    }
  }

  private void resolve(double growing, double size) {
    Clock<T> clock = run.clock();
    if (Math.min(clock.remaining(), MOST_GROWTH / growing) / size
        < run.settings().maxSteps() / 2.0) {
      rate = Math.max(rate, growing);
      bound = growth < MOST_GROWTH ? Math.min(bound, size) : bound;
    } else if (size < clock.size()) {
      run.warnings()
          .addOnce(
              "growing mode",
              Warning.Kind.OTHER,
              "Near "
                  + run.system().timeName()
                  + " = "
                  + Halt.rough(clock.now())
                  + " a mode grows at the rate "
                  + Halt.rough(growing)
                  + ", but only steps of "
                  + Halt.rough(size)
                  + " would follow it, which the budget does not allow. The solution may rest on an"
                  + " unstable equilibrium. Raise the budget with withMaxSteps.");
    }
  }

  /** They come from those of σ (σI − J)⁻¹. A component that stays at zero takes part in no mode. */
  private List<Complex> eigenvalues(V state, V slope) {
    Vectors<T, V> vectors = run.vectors();
    double shift = matrix.realShift();
    SplittableRandom random = new SplittableRandom(1);
    double[] units = new double[vectors.dimension()];
    double[] start = new double[units.length];
    for (int i = 0; i < units.length; i++) {
      boolean absent = vectors.approximate(state, i) == 0 && vectors.approximate(slope, i) == 0;
      units[i] = absent ? 0 : 1;
      start[i] = units[i] * random.nextDouble(0.5, 1);
    }
    return RitzValues.of(
            start,
            vector -> {
              matrix.filter(vector);
              Arrays.setAll(vector, i -> vector[i] * shift * units[i]);
            })
        .stream()
        .filter(value -> value.abs() > MARGIN * 1e-15)
        .map(value -> Complex.ONE.subtract(value.reciprocal()).multiply(shift))
        .toList();
  }
}
