package org.onork.solver.rungekutta;

import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.RunContext;

/** The stepper for any arithmetic, which interprets the step. */
final class GenericStepper<T extends Number> extends RungeKuttaStepper<T, T[]> {
  private final Arithmetic<T> a;
  private final Interpreter<T> interpreter;
  private T offset;
  private T nextOffset;

  GenericStepper(RunContext<T, T[]> run, Method method) {
    super(run, method);
    a = run.arithmetic();
    offset = a.of(0);
    nextOffset = offset;
    interpreter = new Interpreter<>(this);
  }

  @Override
  double execute() {
    try {
      return interpreter.run();
    } catch (ArithmeticException e) {
      system.takeAsNaN(e);
      return Double.NaN;
    }
  }

  @Override
  T offset(int slot) {
    return slot == Slots.DERIVATIVE ? offset : nextOffset;
  }

  @Override
  double offsetInSteps() {
    return a.divide(offset, clock.step()).doubleValue();
  }

  @Override
  void setOffset(int slot, OffsetRule<T, T[]> rule, double mostSteps, double stepsAhead) {
    T size = clock.directed(clock.step());
    T wanted =
        a.min(
            rule.scaled
                ? a.multiply(a.multiply(rule.unit, vectors.exactly(rule.stretch)), size)
                : rule.unit,
            a.multiply(vectors.exactly(mostSteps), size));
    T far = a.max(a.abs(clock.time()), a.abs(clock.nextTime()));
    T rounded = a.subtract(a.add(far, wanted), far);
    // Where that rounds to nothing, the least size that t can resolve is found by doubling.
    for (T raised = a.multiply(far, a.multiply(a.unitRoundoff(), vectors.exactly(0x1p-5)));
        a.signum(rounded) == 0 && a.signum(raised) > 0;
        raised = a.add(raised, raised)) {
      rounded = a.subtract(a.add(far, raised), far);
    }
    T most = a.multiply(size, vectors.exactly(1.0 / program.scheme.reach));
    T length = a.signum(rounded) == 0 ? most : a.min(rounded, most);
    boolean fits =
        stepsAhead >= 1 || a.compare(length, a.multiply(vectors.exactly(stepsAhead), size)) <= 0;
    T chosen = clock.directed(fits ? length : a.negate(length));
    if (slot == Slots.DERIVATIVE) {
      offset = chosen;
    } else {
      nextOffset = chosen;
    }
  }

  @Override
  void advanceOffset() {
    offset = nextOffset;
  }

  @Override
  double secondStage(int index) {
    return a.multiply(vector(Slots.DERIVATIVE)[index], a.divide(clock.step(), offset))
        .doubleValue();
  }
}
