package org.onork.solver;

/**
 * Guesses a first step from f and one more value of it. No constant here has the dimension of time,
 * so the guess scales with the problem.
 */
final class FirstStep {
  private FirstStep() {}

  static <T extends Number, V> double guess(Stepper<T, V> stepper) {
    Vectors<T, V> vectors = stepper.vectors;
    V state = stepper.vector(Slots.STATE);
    V slope = stepper.vector(Slots.SLOPE);
    double size = norm(stepper, state);
    double speed = norm(stepper, slope);
    double span = stepper.remaining();
    double trial = size > 1 && speed > 0 ? 0.01 * size / speed : 1e-6 * span;
    if (!(trial > 0)) {
      trial = 1e-6 * span;
    }
    stepper.plan(Math.max(Math.min(trial, 0.01 * span), 2 * stepper.resolution()));
    trial = stepper.size();

    V change = stepper.vector(Slots.PROBE);
    boolean finite =
        stepper.callbacks.yieldsFinite(
            change,
            () -> {
              vectors.addMultiple(state, stepper.step(), slope, stepper.vector(Slots.POINT));
              stepper.callbacks.evaluate(stepper.nextTime(), stepper.vector(Slots.POINT), change);
              vectors.subtract(change, slope, change);
            });
    if (!finite) {
      return trial;
    }
    // Both in tolerances: how far the trial step moves the state, and how far it bends the path.
    double move = speed * trial;
    double bend = norm(stepper, change) * trial;
    double amplitude = Math.max(1, move / bend * move);
    double ratio = Math.pow(amplitude, 0.5 - 1.0 / stepper.program.errorPower) / Math.sqrt(bend);
    return trial * (ratio > 0 && ratio < 100 ? ratio : 100);
  }

  /** In tolerances. A component at zero with no absolute tolerance gives no measure. */
  private static <T extends Number, V> double norm(Stepper<T, V> stepper, V vector) {
    V state = stepper.vector(Slots.STATE);
    double squares = 0;
    for (int i = 0; i < stepper.vectors.dimension(); i++) {
      double allowed = stepper.tolerances.allowed(state, i);
      double ratio = allowed > 1e-280 ? stepper.vectors.approximate(vector, i) / allowed : 0;
      squares += ratio * ratio;
    }
    return Math.sqrt(squares / stepper.vectors.dimension());
  }
}
