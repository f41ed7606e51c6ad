package org.onork.solver;

import java.util.ArrayList;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.ode.State;

/**
 * Holds the time and the state, and tries steps from there. The driver speaks to it in doubles, for
 * sizes and errors, and so needs no arithmetic of its own within the loop.
 *
 * <p>A step is planned, attempted, and then accepted or planned again. Between the attempt and the
 * acceptance both of its ends can be read.
 */
abstract class Stepper<T extends Number, V> {
  final Callbacks<T, V> callbacks;
  final Vectors<T, V> vectors;
  final Arithmetic<T> arithmetic;
  final StepProgram program;
  final Tolerances<T, V> tolerances;
  final OffsetRule<T> offsets;

  /** Whether the planned step ends the interval. */
  boolean last;

  /** Whether the pairs of slots have changed places. */
  boolean swapped;

  private final List<V> storage;
  private final boolean adaptive;
  private boolean curvatureKnown;
  private double offsetChosenFor;

  Stepper(Callbacks<T, V> callbacks, Settings settings) {
    this.callbacks = callbacks;
    vectors = callbacks.vectors;
    arithmetic = vectors.arithmetic();
    adaptive = settings.isAdaptive();
    program = StepProgram.of(settings.method, adaptive, settings.compensated);
    V state = callbacks.problem.initialState();
    tolerances = new Tolerances<>(vectors, settings, state);
    offsets =
        new OffsetRule<>(
            arithmetic,
            callbacks.span(),
            program.differences ? settings.offsetRule() : Offset.SCALED);
    storage = new ArrayList<>(program.slotCount());
    for (int slot = 0; slot < program.slotCount(); slot++) {
      storage.add(slot != Slots.STATE && program.uses(slot) ? vectors.zeros() : state);
    }
  }

  abstract T time();

  abstract T nextTime();

  /** The planned h, with its sign. */
  abstract T step();

  /** The size of the planned step. */
  abstract double size();

  /** The distance to the end. */
  abstract double remaining();

  /** The smallest step that t can take without losing most of it to rounding. */
  abstract double resolution();

  /** A size that the user gave, as a double that {@link #plan} will take back to it exactly. */
  abstract double sizeOf(Number size);

  abstract void plan(double size);

  abstract void planToEnd();

  /** Plans the step to the point with this index; false if rounding leaves it no length. */
  abstract boolean planTo(Grid<T> grid, long index);

  /** Runs the program. Returns the squared error in units of the tolerance, or NaN. */
  abstract double execute();

  /** Moves the time, and the offset, to those that the attempt has prepared. */
  abstract void advance();

  abstract void moveTo(T time);

  /** The δ of the difference in a curvature slot. */
  abstract T offset(int slot);

  /** Chooses δ for a difference at the start of the planned step. */
  abstract void chooseStartOffset();

  /** Chooses δ for the difference at the end, which points backward if no interval is left. */
  abstract void chooseNextOffset();

  /** Whether the δ that the last step left still suits the planned step. */
  abstract boolean offsetFits();

  /** One component of Ono's k2, which is h times Df. */
  abstract double secondStage(int index);

  final V vector(int slot) {
    return storage.get(swapped ? Slots.swapped(slot) : slot);
  }

  final State state() {
    return vectors.toState(time(), vector(Slots.STATE));
  }

  /** Evaluates f where the run starts, or starts again. Returns whether it is finite. */
  final boolean start() {
    curvatureKnown = false;
    offsets.forget();
    V slope = vector(Slots.SLOPE);
    return callbacks.yieldsFinite(
        slope, () -> callbacks.evaluate(time(), vector(Slots.STATE), slope));
  }

  /** Puts the stepper at another point; {@link #start} must follow. */
  final void jump(T time, V state) {
    moveTo(time);
    T zero = arithmetic.of(0);
    for (int i = 0; i < vectors.dimension(); i++) {
      vectors.set(vector(Slots.STATE), i, vectors.get(state, i));
      if (program.uses(Slots.CARRY)) {
        vectors.set(vector(Slots.CARRY), i, zero);
      }
    }
  }

  /** Tries the planned step. Returns the squared error in units of the tolerance, or NaN. */
  final double attempt() {
    return !program.hasCurvature || curvatureHolds() || findCurvature() ? execute() : Double.NaN;
  }

  /** A difference must be taken again if its δ was chosen for a step of quite another size. */
  private boolean curvatureHolds() {
    return curvatureKnown
        && (!program.differences || (offsetFits() && size() <= 16 * offsetChosenFor));
  }

  /** Whether the last attempt failed already on Df at its start, which no smaller step can mend. */
  final boolean lacksDerivative() {
    return program.hasCurvature && !program.differences && !curvatureKnown;
  }

  private boolean findCurvature() {
    if (program.differences) {
      offsets.guess(this);
      chooseStartOffset();
      offsetChosenFor = size();
    }
    curvatureKnown = curvature(time(), Slots.STATE, Slots.SLOPE, Slots.CURVATURE);
    return curvatureKnown;
  }

  /** Supplies f and Df at the end of the last fixed step, which the program leaves out. */
  final boolean completeStep() {
    if (adaptive || !last) {
      return true;
    }
    V slope = vector(Slots.NEXT_SLOPE);
    if (!callbacks.yieldsFinite(
        slope, () -> callbacks.evaluate(nextTime(), vector(Slots.NEXT_STATE), slope))) {
      return false;
    }
    if (program.differences) {
      chooseNextOffset();
    }
    return !program.hasCurvature
        || curvature(nextTime(), Slots.NEXT_STATE, Slots.NEXT_SLOPE, Slots.NEXT_CURVATURE);
  }

  private boolean curvature(T time, int state, int slope, int target) {
    V result = vector(target);
    return callbacks.yieldsFinite(
        result,
        () -> {
          if (program.differences) {
            vectors.addMultiple(vector(state), offset(target), vector(slope), vector(Slots.PROBE));
            callbacks.evaluate(arithmetic.add(time, offset(target)), vector(Slots.PROBE), result);
            vectors.subtract(result, vector(slope), result);
          } else {
            callbacks.differentiate(time, vector(state), vector(slope), result);
          }
        });
  }

  final void accept() {
    if (program.differences) {
      offsetChosenFor = size();
    }
    advance();
    swapped = !swapped;
  }
}
