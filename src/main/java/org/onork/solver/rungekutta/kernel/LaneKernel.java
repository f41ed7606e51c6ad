package org.onork.solver.rungekutta.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.system.LaneFunction;
import org.onork.support.code.Backend;
import org.onork.support.code.LaneBuilder;
import org.onork.support.code.LaneBuilder.Value;
import org.onork.support.code.LaneProgram;

/**
 * A {@link StepProgram} with f and Df written into it, for many members of one family at once. Each
 * lane gets the same bits as from a {@link Kernel}. It is immutable once it has been made.
 */
public final class LaneKernel {
  /** A place where the program may end early, with the calls that it has made by then. */
  public record Exit(@Nullable Value error, int evaluations, int derivatives) {}

  private final LaneBuilder lanes = new LaneBuilder();

  // The inputs.
  public final Value time = lanes.input();
  public final Value nextTime = lanes.input();
  public final Value step = lanes.input();
  public final Value normWeight = lanes.input();
  public final Value[] relative;
  public final Value[] absolute;
  public final Value[] constantsOfF;
  public final Value[] constantsOfDf;

  /** The slots that a step starts from. Each is followed by the slot of its result. */
  public final int[] startSlots;

  /** The vectors in those slots, and in the slots of their results. */
  public final Value[][] starts;

  public final Value[][] results;

  /**
   * The tests of the error, or for fixed steps the exit of the last step; and then the end of the
   * program.
   */
  public final List<Exit> exits = new ArrayList<>();

  /** Is zero if all that must be finite is so. */
  public final Value finite;

  public final LaneProgram program;

  private final Value[][] slots;
  private final Value squaredStep = lanes.keep(lanes.multiply(step, step));
  private final LaneFunction equations;
  private final @Nullable LaneFunction derivative;
  private final boolean maximumNorm;
  private final List<Value> required = new ArrayList<>();
  private int evaluations;
  private int derivatives;

  /** Takes a program without differences. */
  public LaneKernel(
      StepProgram steps,
      int dimension,
      boolean maximumNorm,
      LaneFunction equations,
      @Nullable LaneFunction derivative) {
    this.equations = equations;
    this.derivative = derivative;
    this.maximumNorm = maximumNorm;
    relative = inputs(dimension);
    absolute = inputs(dimension);
    constantsOfF = inputs(equations.varying().length);
    constantsOfDf = inputs(derivative == null ? 0 : derivative.varying().length);
    slots = new Value[steps.slotCount()][];
    startSlots =
        IntStream.of(Slots.STATE, Slots.SLOPE, Slots.DERIVATIVE, Slots.CARRY)
            .filter(steps::uses)
            .toArray();
    starts =
        Arrays.stream(startSlots)
            .mapToObj(slot -> slots[slot] = inputs(dimension))
            .toArray(Value[][]::new);
    steps.instructions().forEach(this::write);
    exits.add(new Exit(null, evaluations, derivatives));
    results =
        Arrays.stream(startSlots)
            .mapToObj(
                slot ->
                    Arrays.stream(slots[Slots.swapped(slot)])
                        .map(lanes::output)
                        .toArray(Value[]::new))
            .toArray(Value[][]::new);
    finite =
        lanes.output(
            lanes.multiply(required.stream().reduce(lanes::add).orElse(step), lanes.constant(0)));
    program = lanes.build();
  }

  private Value[] inputs(int count) {
    return Stream.generate(lanes::input).limit(count).toArray(Value[]::new);
  }

  private Value[] vector(IntFunction<Value> component) {
    return IntStream.range(0, relative.length)
        .mapToObj(component)
        .map(lanes::keep)
        .toArray(Value[]::new);
  }

  private void write(Instruction instruction) {
    if (instruction instanceof Instruction.Sum sum) {
      slots[sum.target()] =
          vector(
              i ->
                  sum.base() == Instruction.NO_BASE
                      ? sum(sum.terms(), i)
                      : lanes.add(sum(sum.terms(), i), slots[sum.base()][i]));
    } else if (instruction instanceof Instruction.Subtract subtract) {
      slots[subtract.target()] =
          vector(
              i ->
                  lanes.apply(
                      Backend::subtract,
                      true,
                      slots[subtract.from()][i],
                      slots[subtract.other()][i]));
    } else if (instruction instanceof Instruction.Evaluate call) {
      evaluations++;
      slots[call.target()] =
          equations.write(
              lanes, constantsOfF, at(call.time()), slots[call.point()], slots[call.point()]);
    } else if (instruction instanceof Instruction.Differentiate call) {
      derivatives++;
      slots[call.target()] =
          Objects.requireNonNull(derivative)
              .write(
                  lanes,
                  constantsOfDf,
                  at(call.time()),
                  slots[call.point()],
                  slots[call.direction()]);
    } else if (instruction instanceof Instruction.TestError test) {
      exits.add(new Exit(lanes.output(error(test.terms())), evaluations, derivatives));
    } else if (instruction instanceof Instruction.RequireFinite require) {
      required.addAll(List.of(slots[require.slot()]));
    } else if (instruction instanceof Instruction.StopIfLast) {
      exits.add(new Exit(null, evaluations, derivatives));
    } else {
      throw new IllegalStateException("No lanes are known for " + instruction);
    }
  }

  private Value at(Instruction.Time when) {
    return when.node().equals(Exact.ONE)
        ? nextTime
        : lanes.add(time, lanes.multiply(lanes.constant(when.node().doubleValue()), step));
  }

  private Value sum(List<Term> terms, int component) {
    Value sum = null;
    for (Term term : terms) {
      Value weight = lanes.constant(term.coefficient().doubleValue());
      if (term.factor() != Factor.ONE) {
        weight = lanes.multiply(term.factor() == Factor.STEP ? step : squaredStep, weight);
      }
      Value product = lanes.multiply(slots[term.slot()][component], weight);
      sum = sum == null ? product : lanes.add(sum, product);
    }
    return Objects.requireNonNull(sum);
  }

  /** Follows {@link VectorWriter#error} operation by operation. */
  private Value error(List<Term> terms) {
    Value total = null;
    for (int i = 0; i < relative.length; i++) {
      Value size =
          math("max", math("abs", slots[Slots.STATE][i]), math("abs", slots[Slots.NEXT_STATE][i]));
      Value allowed = lanes.keep(lanes.add(absolute[i], lanes.multiply(relative[i], size)));
      Value weight =
          lanes.add(
              lanes.apply(Backend::divide, true, lanes.constant(1), allowed),
              lanes.multiply(lanes.constant(0), allowed));
      Value ratio = lanes.keep(lanes.multiply(sum(terms, i), weight));
      Value square = lanes.multiply(ratio, ratio);
      total =
          total == null
              ? square
              : maximumNorm ? math("max", total, square) : lanes.add(total, square);
    }
    return lanes.multiply(Objects.requireNonNull(total), normWeight);
  }

  private Value math(String name, Value... operands) {
    return lanes.apply(
        backend ->
            backend.code.callStatic(
                "java/lang/Math", name, "(" + "D".repeat(operands.length) + ")D"),
        true,
        operands);
  }
}
