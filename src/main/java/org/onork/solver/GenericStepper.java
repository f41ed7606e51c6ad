package org.onork.solver;

import java.util.HashMap;
import java.util.Map;
import org.onork.number.Arithmetic;

/**
 * The stepper for any arithmetic. It keeps the time in that arithmetic, and interprets the step.
 */
final class GenericStepper<T extends Number> extends Stepper<T, T[]> {
  private final Interpreter<T> interpreter;
  private final Map<Double, T> exactSizes = new HashMap<>();
  private final T end;
  private final int direction;
  private final double roundoff;
  private T time;
  private T nextTime;
  private T step;
  private T offset;
  private T nextOffset;

  GenericStepper(GenericCallbacks<T> callbacks, Settings settings) {
    super(callbacks, settings);
    time = callbacks.problem.start();
    end = callbacks.problem.end();
    direction = arithmetic.compare(end, time) < 0 ? -1 : 1;
    roundoff = arithmetic.unitRoundoff().doubleValue();
    nextTime = time;
    step = arithmetic.of(0);
    offset = step;
    nextOffset = step;
    interpreter = new Interpreter<>(this, settings.norm);
  }

  @Override
  T time() {
    return time;
  }

  @Override
  T nextTime() {
    return nextTime;
  }

  @Override
  T step() {
    return step;
  }

  @Override
  double size() {
    return Math.abs(step.doubleValue());
  }

  @Override
  double remaining() {
    return Math.abs(arithmetic.subtract(end, time).doubleValue());
  }

  @Override
  double resolution() {
    return 2 * roundoff * Math.abs(time.doubleValue());
  }

  @Override
  double sizeOf(Number size) {
    T exact = arithmetic.of(size);
    exactSizes.put(exact.doubleValue(), exact);
    return exact.doubleValue();
  }

  @Override
  void plan(double size) {
    T exact = exactSizes.isEmpty() ? null : exactSizes.get(size);
    aimAt(arithmetic.add(time, directed(exact == null ? vectors.exactly(size) : exact)));
  }

  @Override
  void planToEnd() {
    aimAt(end);
  }

  @Override
  boolean planTo(Grid<T> grid, long index) {
    aimAt(grid.at(index));
    return arithmetic.signum(step) == direction;
  }

  private void aimAt(T target) {
    last = direction * arithmetic.compare(end, target) <= 0;
    nextTime = last ? end : target;
    step = arithmetic.subtract(nextTime, time);
  }

  @Override
  double execute() {
    try {
      return interpreter.run();
    } catch (ArithmeticException e) {
      callbacks.takeAsNaN(e);
      return Double.NaN;
    }
  }

  @Override
  void advance() {
    time = nextTime;
    offset = nextOffset;
  }

  @Override
  void moveTo(T target) {
    time = target;
  }

  @Override
  T offset(int slot) {
    return slot == Slots.CURVATURE ? offset : nextOffset;
  }

  @Override
  void chooseStartOffset() {
    offset = directed(offsetWithin(directed(step)));
  }

  @Override
  void chooseNextOffset() {
    offsets.measure(this);
    T room = directed(arithmetic.subtract(end, nextTime));
    T size = offsetWithin(last ? directed(step) : arithmetic.min(room, directed(step)));
    nextOffset = directed(arithmetic.compare(size, room) <= 0 ? size : arithmetic.negate(size));
  }

  /** The wanted size, rounded so that it can be added to t exactly. */
  private T offsetWithin(T room) {
    Arithmetic<T> a = arithmetic;
    T wanted = offsets.unit;
    if (offsets.scaled) {
      T epsilon = a.multiply(wanted, vectors.exactly(offsets.stretch));
      wanted =
          a.multiply(a.min(epsilon, vectors.exactly(OffsetRule.LARGEST_SCALED)), directed(step));
    }
    wanted = a.min(wanted, a.multiply(room, vectors.exactly(0.5)));
    T far = a.max(a.abs(time), a.abs(nextTime));
    T exact = a.subtract(a.add(far, wanted), far);
    for (T raised = a.multiply(far, a.multiply(a.unitRoundoff(), vectors.exactly(0x1p-5)));
        a.signum(exact) == 0 && a.signum(raised) > 0;
        raised = a.add(raised, raised)) {
      exact = a.subtract(a.add(far, raised), far);
    }
    return a.signum(exact) == 0 ? directed(step) : a.min(exact, directed(step));
  }

  /** Gives a size the sign of the run, and takes that sign from a step. */
  private T directed(T x) {
    return direction > 0 ? x : arithmetic.negate(x);
  }

  @Override
  boolean offsetFits() {
    T largest = arithmetic.multiply(vectors.exactly(offsets.largestKept), step);
    return arithmetic.signum(offset) == direction
        && direction * arithmetic.compare(offset, largest) <= 0;
  }

  @Override
  double secondStage(int index) {
    return arithmetic
        .multiply(vector(Slots.CURVATURE)[index], arithmetic.divide(step, offset))
        .doubleValue();
  }
}
