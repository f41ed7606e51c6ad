package org.onork.solver;

/** Steps under error control, within the bounds on their size and their number. */
final class AdaptiveLoop<T extends Number, V> implements Runnable {
  /** A step stretches this far to reach the end, and so leaves no sliver behind. */
  private static final double STRETCH = 1.01;

  /** Where the error is not a number, there is nothing to compute a factor from. */
  private static final double AFTER_NAN = 0.25;

  private final Driver<T, V> driver;
  private final Stepper<T, V> stepper;
  private final Settings settings;
  private final double minStep;
  private final double maxStep;
  private final Stiffness<T, V> stiffness;

  AdaptiveLoop(Driver<T, V> driver) {
    this.driver = driver;
    stepper = driver.stepper;
    settings = driver.settings;
    minStep = settings.minStep == null ? Double.MIN_NORMAL : stepper.sizeOf(settings.minStep);
    maxStep = settings.maxStep == null ? Double.MAX_VALUE : stepper.sizeOf(settings.maxStep);
    if (minStep > maxStep) {
      throw new IllegalArgumentException(
          "The largest step lies below the smallest, " + Halt.rough(minStep) + ".");
    }
    if (Double.isInfinite(stepper.remaining())) {
      throw new IllegalArgumentException(
          "Adaptive steps need an interval shorter than 1e308. Change the unit of time.");
    }
    stiffness = new Stiffness<>(driver);
  }

  @Override
  public void run() {
    double first =
        settings.firstStep == null ? FirstStep.guess(stepper) : stepper.sizeOf(settings.firstStep);
    while (runFrom(first) == Driver.Next.RESTART) {
      first = FirstStep.guess(stepper);
    }
  }

  private Driver.Next runFrom(double first) {
    StepControl control = settings.controller.start(stepper.program.errorPower);
    double size = Math.max(first, Math.max(minStep, 2 * stepper.resolution()));
    double error = 0;
    int rejections = 0;
    while (true) {
      Driver.checkInterrupt();
      plan(size < maxStep ? size : maxStep, rejections, error);
      error = stepper.attempt();
      if (error <= 1) {
        size = stepper.size() * control.factor(error);
        Driver.Next next = driver.take(rejections);
        if (next != Driver.Next.GO_ON) {
          return next;
        }
        rejections = 0;
      } else {
        if (stepper.lacksDerivative()) {
          throw Diagnosis.notFiniteInStep(stepper, settings);
        }
        driver.rejected++;
        rejections++;
        size =
            shrink(
                Math.min(size, stepper.size()),
                error < Double.POSITIVE_INFINITY ? control.factor(error) : AFTER_NAN);
      }
    }
  }

  /** The smallest step gets one try before the run fails. */
  private double shrink(double size, double factor) {
    return size > minStep ? Math.max(size * factor, minStep) : size * factor;
  }

  private void plan(double size, int rejections, double lastError) {
    if (driver.steps >= stiffness.nextCheck && rejections == 0) {
      stiffness.check(size);
    }
    double remaining = stepper.remaining();
    // The slack on the largest step only absorbs the rounding of the sum of the steps.
    if (remaining <= size
        || (rejections == 0 && remaining <= STRETCH * size && remaining <= maxStep * (1 + 1e-9))) {
      stepper.planToEnd();
    } else if (size >= minStep && size >= stepper.resolution()) {
      stepper.plan(size);
    } else if (rejections == 0 && minStep > stepper.resolution()) {
      stepper.plan(minStep);
    } else {
      throw Double.isNaN(lastError)
          ? Diagnosis.notFiniteInStep(stepper, settings)
          : Diagnosis.stepTooSmall(stepper, minStep);
    }
  }
}
