package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Instruction.Time;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.step.Clock;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Tolerances;
import org.onork.support.Memo;

/**
 * Follows a {@link StepProgram} in any arithmetic. In double it gives the same bits as the
 * generated code, which is tested against it.
 */
@SuppressWarnings(
    "EnumOrdinal") // An array of factors is faster than a map, and never leaves this class.
final class Interpreter<T extends Number> {
  private static final Memo<Rounding, Number> ROUNDED = new Memo<>(4096);

  private record Rounding(Exact value, Arithmetic<?> arithmetic) {}

  private final GenericStepper<T> stepper;
  private final Arithmetic<T> a;
  private final Clock<T> clock;
  private final Tolerances<T, T[]> tolerances;
  private final boolean maximumNorm;

  /** One for each instruction; it returns whether the attempt goes on. */
  private final BooleanSupplier[] actions;

  /** By the ordinal of the factor. */
  private final T[] factors;

  private double error;

  Interpreter(GenericStepper<T> stepper) {
    this.stepper = stepper;
    a = stepper.run.arithmetic();
    clock = stepper.clock;
    tolerances = stepper.run.tolerances();
    maximumNorm = stepper.run.settings().norm() == Settings.Norm.MAXIMUM;
    factors = a.zeros(Factor.values().length);
    factors[Factor.ONE.ordinal()] = a.of(1);
    actions =
        stepper.program.instructions().stream().map(this::action).toArray(BooleanSupplier[]::new);
  }

  double run() {
    error = 0;
    T h = clock.step();
    update(Factor.STEP, h);
    if (stepper.program.differences) {
      updateOffset(Factor.OFFSET, Factor.STEP_OVER_EPSILON, Slots.DERIVATIVE);
      if (stepper.program.scheme.isSecondOrder()) {
        update(Factor.STEP_OVER_OFFSET, a.divide(h, factor(Factor.OFFSET)));
      }
      if (stepper.program.scheme == DifferenceScheme.SECOND_ORDER) {
        boolean central = stepper.fitsBeforeStop();
        T offset = factor(Factor.OFFSET);

        update(Factor.OPPOSITE_OFFSET, central ? offset : a.multiply(a.of(-2), offset));
        update(Factor.NEAR_WEIGHT, stepper.vectors.exactly(central ? -0.5 : -2));
      }
    } else if (stepper.program.takesDerivative) {
      update(Factor.STEP_SQUARED, a.multiply(h, h));
    }
    for (BooleanSupplier action : actions) {
      if (!action.getAsBoolean()) {
        break;
      }
    }
    return error;
  }

  private BooleanSupplier action(Instruction instruction) {
    if (instruction instanceof Instruction.TestError test) {
      Combination estimate = new Combination(test.terms(), Instruction.NO_BASE, Slots.POINT);
      return () -> passes(estimate);
    }
    if (instruction instanceof Instruction.RequireFinite require) {
      return () -> isFinite(require.slot());
    }
    if (instruction instanceof Instruction.StopIfLast) {
      return () -> !clock.reachesStop();
    }
    if (instruction instanceof Instruction.Sum sum) {
      return new Combination(sum.terms(), sum.base(), sum.target());
    }
    if (instruction instanceof Instruction.Evaluate e) {
      Supplier<T> time = time(e.time());
      return () -> {
        stepper.system.evaluate(time.get(), at(e.point()), at(e.target()));
        return true;
      };
    }
    Runnable operation = rareOperation(instruction);
    return () -> {
      operation.run();
      return true;
    };
  }

  private Runnable rareOperation(Instruction instruction) {
    if (instruction instanceof Instruction.Subtract s) {
      return () ->
          Arrays.setAll(at(s.target()), i -> a.subtract(at(s.from())[i], at(s.other())[i]));
    }

    if (instruction instanceof Instruction.Differentiate d) {
      Supplier<T> time = time(d.time());
      return () ->
          stepper.system.differentiate(
              time.get(), at(d.point()), at(d.direction()), at(d.target()));
    }
    if (instruction instanceof Instruction.ChooseOffset) {
      return () -> {
        stepper.chooseNextOffset();
        updateOffset(Factor.NEXT_OFFSET, Factor.STEP_OVER_NEXT_EPSILON, Slots.NEXT_DERIVATIVE);
      };
    }
    throw new IllegalStateException("No action is known for " + instruction);
  }

  private Supplier<T> time(Time time) {
    T node = rounded(time.node());
    Supplier<T> atNode =
        time.node().equals(Exact.ONE)
            ? clock::nextTime
            : () -> a.add(clock.time(), a.multiply(node, clock.step()));
    T multiple = a.of(time.multiple());
    return time.multiple() == 0
        ? atNode
        : () -> a.add(atNode.get(), a.multiply(factor(time.offset()), multiple));
  }

  private boolean passes(Combination estimate) {
    T[] errors = at(Slots.POINT);
    estimate.getAsBoolean();
    // The squares are summed in the order of the generated code.
    T[] lanes = a.zeros(4);
    int inLanes =
        errors.length >= Instruction.TestError.LEAST_IN_LANES && !maximumNorm
            ? errors.length & ~3
            : 0;
    for (int i = 0; i < errors.length; i++) {
      T size = a.max(a.abs(at(Slots.STATE)[i]), a.abs(at(Slots.NEXT_STATE)[i]));
      T allowed = a.add(tolerances.absolute[i], a.multiply(tolerances.relative[i], size));
      T ratio =
          a.isFinite(allowed)
              ? a.multiply(errors[i], a.divide(factor(Factor.ONE), allowed))
              : a.of(Double.NaN);
      T square = a.multiply(ratio, ratio);
      if (!a.isFinite(square)) {
        error =
            a.isFinite(errors[i]) && a.isFinite(allowed) ? Double.POSITIVE_INFINITY : Double.NaN;
        return false;
      }
      int lane = i < inLanes ? i & 3 : 0;
      lanes[lane] = maximumNorm ? a.max(lanes[lane], square) : a.add(lanes[lane], square);
    }
    T total = inLanes == 0 ? lanes[0] : a.add(a.add(lanes[0], lanes[1]), a.add(lanes[2], lanes[3]));
    error = Math.max(error, total.doubleValue() * stepper.normWeight);
    return error <= 1;
  }

  private boolean isFinite(int slot) {
    if (stepper.vectors.firstNotFinite(at(slot)) >= 0) {
      error = Double.NaN;
    }
    return !Double.isNaN(error);
  }

  private void updateOffset(Factor offset, Factor stepOverEpsilon, int slot) {
    T h = clock.step();
    update(offset, stepper.offset(slot));
    update(stepOverEpsilon, a.multiply(h, a.divide(h, stepper.offset(slot))));
  }

  /** Keeps the old object for an equal value, which tells the combinations that nothing changed. */
  private void update(Factor factor, T value) {
    T old = factor(factor);
    if (!a.isFinite(old) || !a.isFinite(value) || a.compare(old, value) != 0) {
      factors[factor.ordinal()] = value;
    }
  }

  private T factor(Factor factor) {
    return factors[factor.ordinal()];
  }

  private T[] at(int slot) {
    return stepper.vector(slot);
  }

  private T rounded(Exact value) {
    return rounded(a, value);
  }

  static <T extends Number> T rounded(Arithmetic<T> a, Exact value) {
    return a.of(ROUNDED.get(new Rounding(value, a), key -> a.of(value)));
  }

  /** A sum of terms, with its coefficients multiplied by their factors only when those change. */
  private final class Combination implements BooleanSupplier {
    private final int base;
    private final int target;
    private final Factor[] kinds;
    private final T[] coefficients;
    private final T[] foldedWith;
    private final T[] weights;
    private final List<T[]> straight = new ArrayList<>();
    private final List<T[]> crossed = new ArrayList<>();

    Combination(List<Term> terms, int base, int target) {
      this.base = base;
      this.target = target;
      kinds = terms.stream().map(Term::factor).toArray(Factor[]::new);
      coefficients = a.zeros(terms.size());
      foldedWith = a.zeros(terms.size());
      weights = a.zeros(terms.size());
      Arrays.setAll(coefficients, j -> rounded(terms.get(j).coefficient()));
      for (Term term : terms) {
        straight.add(at(term.slot()));
        crossed.add(at(Slots.swapped(term.slot())));
      }
    }

    @Override
    public boolean getAsBoolean() {
      for (int j = 0; j < weights.length; j++) {
        T factor = factor(kinds[j]);
        if (factor != foldedWith[j]) {
          foldedWith[j] = factor;
          weights[j] = a.multiply(coefficients[j], factor);
        }
      }
      stepper.vectors.combine(
          base == Instruction.NO_BASE ? null : at(base),
          weights,
          stepper.swapped ? crossed : straight,
          at(target));
      return true;
    }
  }
}
