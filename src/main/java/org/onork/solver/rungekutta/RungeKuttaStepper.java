package org.onork.solver.rungekutta;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.ode.Warning;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Settings;
import org.onork.solver.step.StepControl;
import org.onork.solver.step.StepTraits;
import org.onork.solver.step.Stepper;
import org.onork.solver.system.Halt;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;

/**
 * Takes the steps of one tableau. This class keeps the vectors and prepares f and Df at the start;
 * its subclasses run the {@link StepProgram}.
 */
abstract class RungeKuttaStepper<T extends Number, V> implements Stepper<T, V> {
  final RunContext<T, V> run;
  final Method method;
  final OdeSystem<T, V> system;
  final Vectors<T, V> vectors;
  final Clock<T> clock;
  final StepProgram program;

  /** Null for a method that takes no differences. */
  final @Nullable OffsetRule<T, V> offsets;

  /** Whether the pairs of slots have changed places. */
  boolean swapped;

  /** What the sum of the squared errors is multiplied by. */
  final double normWeight;

  /**
   * The vector of each slot. Those of the stages are made on first use, since a run in lanes never
   * needs them.
   */
  private final @Nullable Object[] storage;

  private final StepControl control;

  /** That of the last attempt, once it has been asked for. */
  private @Nullable DenseOutput<T, V> dense;

  /** Whether Df at the state, or the difference for it, is in its slot. */
  private boolean derivativeKnown;

  RungeKuttaStepper(RunContext<T, V> run, Method method) {
    this.run = run;
    this.method = method;
    system = run.system();
    vectors = run.vectors();
    clock = run.clock();
    Settings settings = run.settings();
    program = StepProgram.of(method, settings.isAdaptive(), settings.compensated());
    Tuning tuning = Tuning.of(method);
    control = tuning.control(settings, program.errorPower);
    normWeight = run.tolerances().normWeight * tuning.squaredScale(run);
    offsets = program.differences ? new OffsetRule<>(run, program.scheme) : null;
    storage = new Object[program.slotCount()];
  }

  /** Runs the program. Returns the squared error in units of the tolerance, or NaN. */
  abstract double execute();

  /** The δ of the difference in one of the two slots for Df. */
  abstract T offset(int slot);

  /** That δ over the planned step. */
  abstract double offsetInSteps();

  /**
   * Sets the δ for a slot to the size that the rule wants, but to at most so many steps, rounded so
   * that it can be added to t exactly. It points backward if the stop is nearer than that.
   */
  abstract void setOffset(int slot, OffsetRule<T, V> rule, double mostSteps, double stepsAhead);

  /** Makes the δ of the next step the present one. */
  abstract void advanceOffset();

  /** One component of Ono's k2, which is h times Df. */
  abstract double secondStage(int index);

  @SuppressWarnings("unchecked") // The storage holds only vectors.
  final V vector(int slot) {
    int place = swapped ? Slots.swapped(slot) : slot;
    Object vector = storage[place];
    if (vector == null) {
      vector = vectors.zeros();
      storage[place] = vector;
    }
    return (V) vector;
  }

  @Override
  public final void start(V state, V slope) {
    vectors.assign(state, state());
    vectors.assign(slope, slope());
    if (program.uses(Slots.CARRY)) {
      vectors.assign(vectors.zeros(), vector(Slots.CARRY));
    }
    derivativeKnown = false;
    control.reset();
    if (offsets != null) {
      offsets.forget();
    }
  }

  @Override
  public final double attempt() {
    dense = null;
    return prepareAttempt() ? execute() : Double.NaN;
  }

  /** Supplies Df at the start if the method takes it there, and returns whether it is finite. */
  final boolean prepareAttempt() {
    if (!program.startsWithDerivative
        || (derivativeKnown && (offsets == null || offsets.stillFits(this)))) {
      return true;
    }
    if (offsets != null) {
      offsets.chooseAtStart(this);
    }
    derivativeKnown = derivativeAtStart();
    return derivativeKnown;
  }

  /** Puts the stages of the last attempt into their slots, if it was made without them. */
  void supplyStages() {}

  /** The program calls this once f is known at the end of the step. */
  final void chooseNextOffset() {
    Objects.requireNonNull(offsets).chooseAtEnd(this);
  }

  /** Computes Df at the state, or the difference for it, and returns whether that is finite. */
  boolean derivativeAtStart() {
    return derivative(clock.time(), Slots.STATE, Slots.SLOPE, Slots.DERIVATIVE);
  }

  private boolean derivative(T time, int state, int slope, int target) {
    V result = vector(target);
    return system.yieldsFinite(
        result,
        () -> {
          if (program.scheme.isSecondOrder()) {
            probe(time, state, slope, target, 2, result);
            probe(time, state, slope, target, 4, vector(Slots.POINT));
            vectors.addMultiple(result, vectors.exactly(-0.25), vector(Slots.POINT), result);
          } else if (program.differences) {
            probe(time, state, slope, target, 1, result);
          } else {
            system.differentiate(time, vector(state), vector(slope), result);
          }
        });
  }

  /** The change of f over a multiple of the offset, along the tangent. */
  private void probe(T time, int state, int slope, int target, int multiple, V result) {
    T distance = run.arithmetic().multiply(offset(target), run.arithmetic().of(multiple));
    vectors.addMultiple(vector(state), distance, vector(slope), vector(Slots.PROBE));
    system.evaluate(run.arithmetic().add(time, distance), vector(Slots.PROBE), result);
    vectors.subtract(result, vector(slope), result);
  }

  /** Whether a central difference at the end of the planned step stays before the stop. */
  final boolean fitsBeforeStop() {
    return !clock.reachesStop() && clock.stepsToStop() > offsetInSteps();
  }

  @Override
  public final double propose(double squaredError) {
    return clock.size() * control.factor(squaredError);
  }

  @Override
  public final void accept() {
    if (offsets != null) {
      offsets.accept();
      advanceOffset();
    }
    swapped = !swapped;
  }

  @Override
  public final Interpolant<T, V> interpolant() {
    return dense().interpolant();
  }

  @Override
  public final Optional<Interpolant<T, V>> lowOrderInterpolant() {
    return dense().lowOrderInterpolant();
  }

  private DenseOutput<T, V> dense() {
    if (dense == null) {
      supplyStages();
      dense =
          new DenseOutput<>(
              this, completeStep() && vectors.firstNotFinite(vector(Slots.NEXT_DERIVATIVE)) < 0);
    }
    return dense;
  }

  /**
   * Supplies f and Df at the end of a fixed step that no other follows. Returns whether Df is
   * there.
   */
  private boolean completeStep() {
    if (run.settings().isAdaptive() || !clock.reachesStop()) {
      return program.startsWithDerivative;
    }
    if (!system.evaluateIfFinite(clock.nextTime(), nextState(), vector(Slots.NEXT_SLOPE))) {
      throw Halt.notFiniteWithinStep();
    }
    if (offsets != null) {
      chooseNextOffset();
    }
    return program.startsWithDerivative
        && derivative(clock.nextTime(), Slots.NEXT_STATE, Slots.NEXT_SLOPE, Slots.NEXT_DERIVATIVE);
  }

  @Override
  public final V state() {
    return vector(Slots.STATE);
  }

  @Override
  public final V slope() {
    return vector(Slots.SLOPE);
  }

  @Override
  public final V nextState() {
    return vector(Slots.NEXT_STATE);
  }

  @Override
  public final V nextSlope() {
    return vector(Slots.NEXT_SLOPE);
  }

  /**
   * A difference divides the rounding errors of f by δ/h, though its weight in the estimate is
   * small. The errors of two differences can cancel in the step and in its estimate, but not
   * between its ends.
   */
  @Override
  public final StepTraits traits() {
    boolean differences = offsets != null;
    double noiseGain = differences && clock.size() > 0 ? 0.03 / Math.abs(offsetInSteps()) : 1;
    return new StepTraits(program.errorPower, Math.max(1, noiseGain), 1, differences, false);
  }

  @Override
  public final Breakdown<V> breakdown() {
    return new Breakdown<>(vector(firstSlotNotFinite()), null);
  }

  /** Whether the attempt that gave NaN failed on the user's Df, where f was finite. */
  final boolean failedOnDerivative() {
    return (!derivativeKnown && program.startsWithDerivative)
        || (run.arithmetic().hasNaN()
            ? program.holdsDerivative(firstSlotNotFinite())
            : system.isDerivativeUndefined());
  }

  private int firstSlotNotFinite() {
    return program
        .slotsInOrder()
        .filter(slot -> vectors.firstNotFinite(vector(slot)) >= 0)
        .findFirst()
        .orElse(Slots.SLOPE);
  }

  @Override
  public final void finish() {
    program.flaw.ifPresent(flaw -> run.warn(Warning.Kind.FLAWED_METHOD, flaw));
    if (offsets != null) {
      offsets.warn(method, state());
    }
  }
}
