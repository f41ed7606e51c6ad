package org.onork.solver.rungekutta.program;

import java.util.BitSet;
import java.util.List;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Instruction.Time;

/**
 * Writes the differences of f that stand in for derivative stages. Each leaves δ times Df in its
 * slot, where δ is the offset. A probe is a value of f at a multiple of δ from the stage's point.
 */
record DifferenceBuilder(
    DifferenceScheme scheme, List<Instruction> instructions, BitSet usedSlots) {

  /** The node at which a difference is taken, and the slots of the point and of f there. */
  record Base(Exact node, int point, int value) {}

  /** Writes the forward difference along the solution with which the next step starts. */
  void atNewPoint() {
    instructions.add(new Instruction.ChooseOffset());
    Base base = new Base(Exact.ONE, Slots.NEXT_STATE, Slots.NEXT_SLOPE);
    int target = Slots.NEXT_DERIVATIVE;
    if (!scheme.isSecondOrder()) {
      probe(target, base, 1, Factor.NEXT_OFFSET, Slots.NEXT_SLOPE);
      return;
    }
    int far = Slots.claim(usedSlots);
    probe(target, base, 2, Factor.NEXT_OFFSET, Slots.NEXT_SLOPE);
    probe(far, base, 4, Factor.NEXT_OFFSET, Slots.NEXT_SLOPE);
    instructions.add(
        new Instruction.Sum(target, target, List.of(new Term(Exact.of(-1, 4), Factor.ONE, far))));
  }

  /** Writes the difference for a derivative stage in the direction Σ terms. */
  void withinStep(int target, Base base, List<Term> direction) {
    if (!scheme.isSecondOrder()) {
      backward(target, base, direction);
      return;
    }
    int along = Slots.claim(usedSlots);
    int second = Slots.claim(usedSlots);
    instructions.add(new Instruction.Sum(along, Instruction.NO_BASE, direction));
    List<Term> weighted;
    if (scheme == DifferenceScheme.SECOND_ORDER) {
      probe(target, base, -1, Factor.OFFSET, along);
      probe(second, base, 1, Factor.OPPOSITE_OFFSET, along);
      weighted =
          List.of(
              new Term(Exact.ONE, Factor.NEAR_WEIGHT, target),
              new Term(Exact.of(1, 2), Factor.ONE, second));
    } else {
      probe(target, base, -2, Factor.OFFSET, along);
      probe(second, base, -5, Factor.OFFSET, along);
      weighted =
          List.of(
              new Term(Exact.of(-5, 6), Factor.ONE, target),
              new Term(Exact.of(2, 15), Factor.ONE, second));
    }
    instructions.add(new Instruction.Sum(target, Instruction.NO_BASE, weighted));
  }

  /**
   * Writes Ono's f(t, Y) − f(t − δ, Y − δv). The factor δ goes into each term of v, to save a pass.
   */
  private void backward(int target, Base base, List<Term> direction) {
    List<Term> move =
        direction.stream()
            .map(
                term ->
                    new Term(
                        term.coefficient().negate(),
                        term.factor() == Factor.ONE ? Factor.OFFSET : Factor.STEP,
                        term.slot()))
            .toList();
    instructions.add(new Instruction.Sum(Slots.PROBE, base.point, move));
    instructions.add(
        new Instruction.Evaluate(target, new Time(base.node, -1, Factor.OFFSET), Slots.PROBE));
    instructions.add(new Instruction.Subtract(target, base.value, target));
  }

  /** Sets the target to the change of f over a multiple of an offset, along a vector. */
  private void probe(int target, Base base, int multiple, Factor offset, int along) {
    instructions.add(
        new Instruction.Sum(
            Slots.PROBE, base.point, List.of(new Term(Exact.of(multiple), offset, along))));
    instructions.add(
        new Instruction.Evaluate(target, new Time(base.node, multiple, offset), Slots.PROBE));
    instructions.add(new Instruction.Subtract(target, target, base.value));
  }
}
