package org.onork.solver.rungekutta.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.method.Estimate;
import org.onork.method.Method;
import org.onork.support.Memo;

/**
 * One step of a method, as a list of instructions on vectors. A kernel compiles them for double and
 * double-double, and an interpreter follows them in any other arithmetic. {@code OnoStep} has the
 * same step as plain Java, and is the place to start reading.
 *
 * <p>Every step is first same as last (FSAL): it finds f at its start left by the step before, and
 * Df too if the method takes it there, and it leaves both for the next step.
 */
public final class StepProgram {
  private static final Memo<Method, StepProgram[]> PROGRAMS = new Memo<>(256);

  public final Method method;

  /** Whether the method takes Df along the solution at the start of a step. */
  public final boolean startsWithDerivative;

  /** Whether differences of f stand in for Df. */
  public final boolean differences;

  public final DifferenceScheme scheme;

  /** Whether the method calls the user's Df. */
  public final boolean takesDerivative;

  /** The power of h with which the error estimate grows. */
  public final int errorPower;

  /** The value stages that carry weight and lie well inside the step. */
  public final List<Integer> innerStages;

  /** What keeps the method below its order, if the analysis of its tableau cannot see that. */
  public final Optional<String> flaw;

  private final List<Instruction> instructions;
  private final int[] stageSlots;
  private final int[] usedSlots;
  private final BitSet derivativeSlots;

  /** Returns a shared program, so that programs can be told apart by identity. */
  public static StepProgram of(Method method, boolean adaptive, boolean compensated) {
    StepProgram[] variants = PROGRAMS.get(method, key -> new StepProgram[4]);
    int index = (adaptive ? 2 : 0) + (compensated ? 1 : 0);
    // A race only builds a program twice. Its final fields make it safe to publish without a lock.
    StepProgram program = variants[index];
    if (program == null) {
      program = new StepProgram(method, adaptive, compensated);
      variants[index] = program;
    }
    return program;
  }

  private StepProgram(Method method, boolean adaptive, boolean compensated) {
    this.method = method;
    StageRoles roles = new StageRoles(method.tableau());
    startsWithDerivative = roles.startsWithDerivative();
    innerStages = roles.innerStages();
    flaw = roles.flaw(method.name());
    differences = method.usesDifferences();
    scheme = DifferenceScheme.of(method);
    takesDerivative = method.needsDerivative();
    errorPower =
        1
            + method.tableau().estimates().stream()
                .mapToInt(Estimate::order)
                .reduce(method.order(), Math::min);
    StepBuilder builder = new StepBuilder(roles, scheme);
    instructions = builder.build(adaptive, compensated);
    stageSlots = builder.stageSlots;
    usedSlots = builder.usedSlots.stream().toArray();
    derivativeSlots = builder.derivativeSlots;
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  public int slotCount() {
    return usedSlots[usedSlots.length - 1] + 1;
  }

  public boolean uses(int slot) {
    return Arrays.binarySearch(usedSlots, slot) >= 0;
  }

  /** Returns the slots that are used, in rising order. The caller must not change them. */
  public int[] usedSlots() {
    return usedSlots;
  }

  /** Returns the slot of a stage, or −1 if the step does not compute it. */
  public int slotOf(int stage) {
    return stageSlots[stage];
  }

  /** Returns whether a slot holds Df or a difference for it, and not a value of f. */
  public boolean isDerivativeStage(int slot) {
    return derivativeSlots.get(slot);
  }

  /** Returns whether a slot takes a result of the user's Df. */
  public boolean holdsDerivative(int slot) {
    return takesDerivative && isDerivativeStage(slot);
  }

  /**
   * Returns the slots of all stages and of the new state, in the order in which they are filled.
   */
  public IntStream slotsInOrder() {
    return IntStream.concat(
        startsWithDerivative
            ? IntStream.of(Slots.SLOPE, Slots.DERIVATIVE)
            : IntStream.of(Slots.SLOPE),
        instructions.stream().mapToInt(StepProgram::resultOf).filter(slot -> slot >= 0));
  }

  private static int resultOf(Instruction instruction) {
    if (instruction instanceof Instruction.Evaluate evaluate) {
      return evaluate.target();
    }
    if (instruction instanceof Instruction.Differentiate differentiate) {
      return differentiate.target();
    }
    return instruction instanceof Instruction.Sum sum && sum.target() == Slots.NEXT_STATE
        ? sum.target()
        : -1;
  }
}
