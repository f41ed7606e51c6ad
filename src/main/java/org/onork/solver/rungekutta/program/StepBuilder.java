package org.onork.solver.rungekutta.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.onork.method.Estimate;
import org.onork.method.Stage;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Instruction.Time;

/**
 * Writes the instructions of one step. A stage is written when a sum first needs it, so a fixed
 * step leaves out the stages that only an estimate uses.
 */
final class StepBuilder {
  private static final Time END = new Time(Exact.ONE);

  final int[] stageSlots;
  final BitSet usedSlots = new BitSet();
  final BitSet derivativeSlots = new BitSet();

  private final List<Instruction> instructions = new ArrayList<>();
  private final StageRoles roles;
  private final boolean startsWithDerivative;
  private final int[] pointSlots;

  /** Null for a method that calls Df. */
  private final @Nullable DifferenceBuilder differences;

  StepBuilder(StageRoles roles, DifferenceScheme scheme) {
    this.roles = roles;
    startsWithDerivative = roles.startsWithDerivative();
    stageSlots = new int[roles.tableau.stages().size()];
    pointSlots = new int[stageSlots.length];
    Arrays.fill(stageSlots, -1);
    stageSlots[0] = Slots.SLOPE;
    derivativeSlots.set(Slots.DERIVATIVE, Slots.NEXT_DERIVATIVE + 1);
    differences =
        scheme == DifferenceScheme.NONE
            ? null
            : new DifferenceBuilder(scheme, instructions, usedSlots);
  }

  List<Instruction> build(boolean adaptive, boolean compensated) {
    usedSlots.set(0, startsWithDerivative ? Slots.CARRY : Slots.DERIVATIVE);
    usedSlots.set(compensated ? Slots.CARRY : Slots.POINT, Slots.FIRST_FREE);
    advance(compensated);
    if (adaptive) {
      for (Estimate estimate : roles.tableau.estimates()) {
        instructions.add(new Instruction.TestError(increment(estimate.weights())));
      }
    } else {
      instructions.add(new Instruction.RequireFinite(Slots.NEXT_STATE));
      instructions.add(new Instruction.StopIfLast());
    }
    prepareNextStep(Slots.NEXT_SLOPE, adaptive);
    if (startsWithDerivative) {
      prepareNextStep(Slots.NEXT_DERIVATIVE, adaptive);
    }
    return List.copyOf(instructions);
  }

  /** Writes y + h Σ b_i k_i, with Kahan's compensated summation if that is asked for. */
  private void advance(boolean compensated) {
    List<Term> increment = increment(roles.tableau.weights());
    if (!compensated) {
      instructions.add(new Instruction.Sum(Slots.NEXT_STATE, Slots.STATE, increment));
      return;
    }
    instructions.add(new Instruction.Sum(Slots.NEXT_CARRY, Slots.CARRY, increment));
    instructions.add(
        new Instruction.Sum(Slots.NEXT_STATE, Slots.STATE, List.of(Term.of(Slots.NEXT_CARRY))));
    instructions.add(new Instruction.Subtract(Slots.POINT, Slots.NEXT_STATE, Slots.STATE));
    instructions.add(new Instruction.Subtract(Slots.NEXT_CARRY, Slots.NEXT_CARRY, Slots.POINT));
  }

  /** Writes f or Df at the new point, unless a stage has done so. */
  private void prepareNextStep(int slot, boolean adaptive) {
    if (Arrays.stream(stageSlots).noneMatch(computed -> computed == slot)) {
      atNewPoint(slot);
      if (adaptive) {
        // An adaptive step that ends where the next cannot start is better rejected than accepted.
        instructions.add(new Instruction.RequireFinite(slot));
      }
    }
  }

  private int atNewPoint(int slot) {
    if (slot == Slots.NEXT_SLOPE) {
      instructions.add(new Instruction.Evaluate(slot, END, Slots.NEXT_STATE));
    } else if (differences != null) {
      differences.atNewPoint();
    } else {
      instructions.add(
          new Instruction.Differentiate(slot, END, Slots.NEXT_STATE, Slots.NEXT_SLOPE));
    }
    return slot;
  }

  /** Returns the slot of a stage, and writes its instructions if they are not there yet. */
  private int stage(int index) {
    if (stageSlots[index] < 0) {
      stageSlots[index] =
          roles.tableau.stages().get(index) instanceof Stage.Derivative derivative
              ? derivativeStage(index, derivative.at())
              : valueStage(index);
    }
    return stageSlots[index];
  }

  private int valueStage(int index) {
    if (roles.isAtNewPoint(index)) {
      pointSlots[index] = Slots.NEXT_STATE;
      return atNewPoint(Slots.NEXT_SLOPE);
    }
    List<Term> increment = increment(roles.row(index));
    pointSlots[index] = roles.isDifferentiated(index) ? Slots.claim(usedSlots) : Slots.POINT;
    int slot = Slots.claim(usedSlots);
    instructions.add(new Instruction.Sum(pointSlots[index], Slots.STATE, increment));
    instructions.add(
        new Instruction.Evaluate(slot, new Time(roles.node(index)), pointSlots[index]));
    return slot;
  }

  private int derivativeStage(int index, int at) {
    if (roles.isAlongSolutionAt(0, index)) {
      return Slots.DERIVATIVE;
    }
    int value = stage(at);
    if (startsWithDerivative && value == Slots.NEXT_SLOPE && roles.isAlongSolutionAt(at, index)) {
      return atNewPoint(Slots.NEXT_DERIVATIVE);
    }
    int slot = Slots.claim(usedSlots);
    derivativeSlots.set(slot);
    Factor ofDerivatives = differences == null ? Factor.STEP : Factor.STEP_OVER_OFFSET;
    List<Term> direction = terms(roles.row(index), Factor.ONE, stage -> ofDerivatives);
    if (differences == null) {
      instructions.add(new Instruction.Sum(Slots.PROBE, Instruction.NO_BASE, direction));
      instructions.add(
          new Instruction.Differentiate(
              slot, new Time(roles.node(index)), pointSlots[at], Slots.PROBE));
    } else {
      differences.withinStep(
          slot, new DifferenceBuilder.Base(roles.node(index), pointSlots[at], value), direction);
    }
    return slot;
  }

  /** Returns the terms of h Σ a_j k_j. */
  private List<Term> increment(List<Exact> row) {
    if (differences == null) {
      return terms(row, Factor.STEP, slot -> Factor.STEP_SQUARED);
    }
    return terms(
        row,
        Factor.STEP,
        slot ->
            slot == Slots.NEXT_DERIVATIVE
                ? Factor.STEP_OVER_NEXT_EPSILON
                : Factor.STEP_OVER_EPSILON);
  }

  private List<Term> terms(List<Exact> row, Factor forValue, IntFunction<Factor> forDerivative) {
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < row.size(); j++) {
      if (row.get(j).signum() != 0) {
        int slot = stage(j);
        terms.add(
            new Term(row.get(j), roles.isValue(j) ? forValue : forDerivative.apply(slot), slot));
      }
    }
    return terms.isEmpty()
        ? List.of(new Term(Exact.ZERO, Factor.ONE, Slots.SLOPE))
        : List.copyOf(terms);
  }
}
