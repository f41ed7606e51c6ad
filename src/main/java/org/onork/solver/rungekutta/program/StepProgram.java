package org.onork.solver.rungekutta.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.onork.method.Estimate;
import org.onork.method.Method;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Instruction.Time;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * One step of a method, as instructions that both steppers follow. In the notation of Ono's paper a
 * step from (t, y) is
 *
 * <pre>
 * Y_i = y + h Σ a_ij k_j           the point of a value stage
 * k_i = f(t + c_i h, Y_i)          a value stage
 * k_i = h Df(Y_m; Σ a_ij k_j)      a derivative stage at the point of stage m, Df = f_t + f_y v
 * y  ← y + h Σ b_i k_i
 * </pre>
 *
 * <p>Her formulas without derivatives put the difference of f over an offset δ, divided by δ, in
 * place of Df. A step finds f at its start in place, and Df too if the method takes it there, and
 * leaves both for the next step. {@code TextbookStepTest} has the same step as a plain loop.
 */
public final class StepProgram {
  private static final Memo<Method, StepProgram[]> PROGRAMS = new Memo<>(256);

  /** How far the sum of a row of rounded decimals may be from what was meant. */
  private static final double ROUNDED_ROW = 1e-6;

  private static final Time END = new Time(Exact.ONE);

  /** Whether the method takes Df along the solution at the start of a step. */
  public final boolean startsWithDerivative;

  public final boolean differences;
  public final DifferenceScheme scheme;

  /** Whether the method calls the user's Df. */
  public final boolean takesDerivative;

  /** The power of h with which the error estimate grows. */
  public final int errorPower;

  public final List<Exact> nodes;

  /** The value stages that carry weight and lie well inside the step. */
  public final List<Integer> innerStages;

  /** What keeps the method below its order, if the analysis of its tableau cannot see that. */
  public final Optional<String> flaw;

  private final List<Instruction> instructions = new ArrayList<>();
  private final Tableau tableau;
  private final int[] stageSlots;
  private final int[] pointSlots;
  private final BitSet usedSlots = new BitSet();

  /** Shared, so that programs can be told apart by identity. */
  public static StepProgram of(Method method, boolean adaptive, boolean compensated) {
    StepProgram[] variants = PROGRAMS.get(method, key -> new StepProgram[4]);
    int index = (adaptive ? 2 : 0) + (compensated ? 1 : 0);
    // A race only builds a program twice; its final fields make it safe to publish so.
    StepProgram program = variants[index];
    if (program == null) {
      program = new StepProgram(method, adaptive, compensated);
      variants[index] = program;
    }
    return program;
  }

  private StepProgram(Method method, boolean adaptive, boolean compensated) {
    tableau = method.tableau();
    differences = method.usesDifferences();
    scheme = DifferenceScheme.of(method);
    takesDerivative = method.needsDerivative();
    int count = tableau.stages().size();
    startsWithDerivative = IntStream.range(0, count).anyMatch(i -> isAlongSolutionAt(0, i));
    errorPower =
        1
            + tableau.estimates().stream()
                .mapToInt(Estimate::order)
                .reduce(method.order(), Math::min);
    stageSlots = new int[count];
    pointSlots = new int[count];
    Arrays.fill(stageSlots, -1);
    stageSlots[0] = Slots.SLOPE;
    usedSlots.set(0, startsWithDerivative ? Slots.CARRY : Slots.DERIVATIVE);
    usedSlots.set(compensated ? Slots.CARRY : Slots.POINT, Slots.FIRST_FREE);

    flaw = flaw(method);
    nodes = IntStream.range(0, count).mapToObj(tableau::node).toList();
    innerStages =
        IntStream.range(0, count)
            .filter(
                j ->
                    tableau.weights().get(j).signum() != 0
                        && tableau.stages().get(j) instanceof Stage.Value
                        && Math.abs(nodes.get(j).doubleValue() - 0.5) < 0.45)
            .boxed()
            .toList();
    advance(compensated);
    if (adaptive) {
      tableau
          .estimates()
          .forEach(e -> instructions.add(new Instruction.TestError(increment(e.weights()))));
    } else {
      instructions.add(new Instruction.RequireFinite(Slots.NEXT_STATE));
      instructions.add(new Instruction.StopIfLast());
    }
    prepareNextStep(adaptive);
  }

  public List<Instruction> instructions() {
    return instructions;
  }

  /** The slots of all stages and of the new state, in the order in which a step fills them. */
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

  /** Whether a slot holds Df or a difference for it, and not a value of f. */
  public boolean holdsRate(int slot) {
    return slot == Slots.DERIVATIVE
        || slot == Slots.NEXT_DERIVATIVE
        || IntStream.range(0, stageSlots.length)
            .anyMatch(
                j -> stageSlots[j] == slot && tableau.stages().get(j) instanceof Stage.Derivative);
  }

  /** Whether a slot takes a result of the user's Df. */
  public boolean holdsDerivative(int slot) {
    return takesDerivative
        && (slot == Slots.DERIVATIVE
            || instructions.stream()
                .anyMatch(i -> i instanceof Instruction.Differentiate d && d.target() == slot));
  }

  /** Df moves the time at the rate 1, so the direction of a derivative stage must do so too. */
  private static Optional<String> flaw(Method method) {
    List<Stage> stages = method.tableau().stages();
    for (int i = 0; i < stages.size(); i++) {
      List<Exact> row = stages.get(i).coefficients();
      double rate =
          IntStream.range(0, i)
              .filter(j -> stages.get(j) instanceof Stage.Value)
              .mapToDouble(j -> row.get(j).doubleValue())
              .sum();
      if (stages.get(i) instanceof Stage.Derivative && Math.abs(rate - 1) > ROUNDED_ROW) {
        return Optional.of(
            "The direction of stage "
                + (i + 1)
                + " of "
                + Names.printable(method.name())
                + " does not sum to 1 over the value stages, so the method loses its order where f"
                + " depends on the time.");
      }
    }
    return Optional.empty();
  }

  public int slotCount() {
    return usedSlots.length();
  }

  public boolean uses(int slot) {
    return usedSlots.get(slot);
  }

  private void advance(boolean compensated) {
    List<Term> increment = increment(tableau.weights());
    if (!compensated) {
      instructions.add(new Instruction.Sum(Slots.NEXT_STATE, Slots.STATE, increment));
      return;
    }
    instructions.add(new Instruction.Sum(Slots.NEXT_CARRY, Slots.CARRY, increment));
    instructions.add(
        new Instruction.Sum(
            Slots.NEXT_STATE,
            Slots.STATE,
            List.of(new Term(Exact.ONE, Factor.ONE, Slots.NEXT_CARRY))));
    instructions.add(new Instruction.Subtract(Slots.POINT, Slots.NEXT_STATE, Slots.STATE));
    instructions.add(new Instruction.Subtract(Slots.NEXT_CARRY, Slots.NEXT_CARRY, Slots.POINT));
  }

  /** An adaptive step that ends where the next cannot start is better rejected than accepted. */
  private void prepareNextStep(boolean adaptive) {
    for (int slot :
        startsWithDerivative
            ? List.of(Slots.NEXT_SLOPE, Slots.NEXT_DERIVATIVE)
            : List.of(Slots.NEXT_SLOPE)) {
      if (Arrays.stream(stageSlots).noneMatch(computed -> computed == slot)) {
        atNewPoint(slot);
        if (adaptive) {
          instructions.add(new Instruction.RequireFinite(slot));
        }
      }
    }
  }

  private int atNewPoint(int slot) {
    if (slot == Slots.NEXT_SLOPE) {
      instructions.add(new Instruction.Evaluate(slot, END, Slots.NEXT_STATE));
    } else if (differences) {
      instructions.add(new Instruction.ChooseOffset());
      forwardDifference(slot);
    } else {
      instructions.add(
          new Instruction.Differentiate(slot, END, Slots.NEXT_STATE, Slots.NEXT_SLOPE));
    }
    return slot;
  }

  private void forwardDifference(int slot) {
    List<Term> along = List.of(new Term(Exact.ONE, Factor.ONE, Slots.NEXT_SLOPE));
    if (scheme != DifferenceScheme.SECOND_ORDER) {
      probe(
          slot,
          new Time(Exact.ONE, 1, Factor.NEXT_OFFSET),
          Slots.NEXT_STATE,
          along,
          Slots.NEXT_SLOPE);
      return;
    }
    int far = newSlot();
    probe(
        slot,
        new Time(Exact.ONE, 2, Factor.NEXT_OFFSET),
        Slots.NEXT_STATE,
        along,
        Slots.NEXT_SLOPE);
    probe(
        far, new Time(Exact.ONE, 4, Factor.NEXT_OFFSET), Slots.NEXT_STATE, along, Slots.NEXT_SLOPE);
    instructions.add(
        new Instruction.Sum(slot, slot, List.of(new Term(Exact.of(-1, 4), Factor.ONE, far))));
  }

  /** Sets the target to how far f at a probe differs from the value in a slot. */
  private void probe(int target, Time time, int point, List<Term> direction, int value) {
    List<Term> move =
        direction.stream()
            .map(
                term ->
                    new Term(
                        term.coefficient().multiply(Exact.of(time.multiple())),
                        time.offset(),
                        term.slot()))
            .toList();
    instructions.add(new Instruction.Sum(Slots.PROBE, point, move));
    instructions.add(new Instruction.Evaluate(target, time, Slots.PROBE));
    instructions.add(new Instruction.Subtract(target, target, value));
  }

  private void centralDifference(int slot, int index, int point, int value) {
    int direction = newSlot();
    int opposite = newSlot();
    List<Exact> row = tableau.stages().get(index).coefficients();
    instructions.add(
        new Instruction.Sum(
            direction, Instruction.NO_BASE, terms(row, Factor.ONE, s -> Factor.STEP_OVER_OFFSET)));
    List<Term> along = List.of(new Term(Exact.ONE, Factor.ONE, direction));
    probe(slot, new Time(node(index), -1, Factor.OFFSET), point, along, value);
    probe(opposite, new Time(node(index), 1, Factor.OPPOSITE_OFFSET), point, along, value);
    instructions.add(
        new Instruction.Sum(
            slot,
            Instruction.NO_BASE,
            List.of(
                new Term(Exact.ONE, Factor.NEAR_WEIGHT, slot),
                new Term(Exact.of(1, 2), Factor.ONE, opposite))));
  }

  /** The slot of a stage, or −1 if the step does not compute it. */
  public int slotOf(int stage) {
    return stageSlots[stage];
  }

  /** The slot of a stage, whose instructions are added when it is first needed. */
  private int stage(int index) {
    if (stageSlots[index] < 0) {
      stageSlots[index] =
          tableau.stages().get(index) instanceof Stage.Derivative derivative
              ? derivativeStage(index, derivative)
              : valueStage(index);
    }
    return stageSlots[index];
  }

  private int valueStage(int index) {
    if (isAtNewPoint(index)) {
      pointSlots[index] = Slots.NEXT_STATE;
      return atNewPoint(Slots.NEXT_SLOPE);
    }
    List<Term> increment = increment(tableau.stages().get(index).coefficients());
    boolean neededLater =
        tableau.stages().stream().anyMatch(s -> s instanceof Stage.Derivative d && d.at() == index);
    pointSlots[index] = neededLater ? newSlot() : Slots.POINT;
    int slot = newSlot();
    instructions.add(new Instruction.Sum(pointSlots[index], Slots.STATE, increment));
    instructions.add(new Instruction.Evaluate(slot, new Time(node(index)), pointSlots[index]));
    return slot;
  }

  private int derivativeStage(int index, Stage.Derivative stage) {
    if (isAlongSolutionAt(0, index)) {
      return Slots.DERIVATIVE;
    }
    int value = stage(stage.at());
    if (startsWithDerivative && value == Slots.NEXT_SLOPE && isAlongSolutionAt(stage.at(), index)) {
      return atNewPoint(Slots.NEXT_DERIVATIVE);
    }
    int point = pointSlots[stage.at()];
    int slot = newSlot();
    if (scheme == DifferenceScheme.SECOND_ORDER) {
      centralDifference(slot, index, point, value);
    } else if (differences) {
      // Backward, so that its leading error cancels that of the forward difference at the start.
      List<Exact> back = stage.coefficients().stream().map(Exact::negate).toList();
      instructions.add(
          new Instruction.Sum(Slots.PROBE, point, terms(back, Factor.OFFSET, s -> Factor.STEP)));
      instructions.add(
          new Instruction.Evaluate(slot, new Time(node(index), -1, Factor.OFFSET), Slots.PROBE));
      instructions.add(new Instruction.Subtract(slot, value, slot));
    } else {
      instructions.add(
          new Instruction.Sum(
              Slots.PROBE,
              Instruction.NO_BASE,
              terms(stage.coefficients(), Factor.ONE, s -> Factor.STEP)));
      instructions.add(
          new Instruction.Differentiate(slot, new Time(node(index)), point, Slots.PROBE));
    }
    return slot;
  }

  /** The terms of h Σ a_j k_j. */
  private List<Term> increment(List<Exact> row) {
    return terms(
        row,
        Factor.STEP,
        slot -> {
          if (!differences) {
            return Factor.STEP_SQUARED;
          }
          return slot == Slots.NEXT_DERIVATIVE
              ? Factor.STEP_OVER_NEXT_EPSILON
              : Factor.STEP_OVER_EPSILON;
        });
  }

  private List<Term> terms(List<Exact> row, Factor forValue, IntFunction<Factor> forDerivative) {
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < row.size(); j++) {
      if (row.get(j).signum() != 0) {
        int slot = stage(j);
        boolean value = tableau.stages().get(j) instanceof Stage.Value;
        terms.add(new Term(row.get(j), value ? forValue : forDerivative.apply(slot), slot));
      }
    }
    return terms.isEmpty()
        ? List.of(new Term(Exact.ZERO, Factor.ONE, Slots.SLOPE))
        : List.copyOf(terms);
  }

  /** A row of rounded decimals may sum to a little over 1, and must still end at the step's end. */
  private Exact node(int index) {
    Exact node = tableau.node(index);
    int row =
        tableau.stages().get(index) instanceof Stage.Derivative derivative
            ? derivative.at()
            : index;
    boolean rounded =
        node.doubleValue() >= 1
            && node.doubleValue() < 1 + ROUNDED_ROW
            && tableau.stages().get(row).coefficients().stream().allMatch(StepProgram::isDecimal);
    return rounded ? Exact.ONE : node;
  }

  private static boolean isDecimal(Exact value) {
    BigInteger denominator = value.denominator();
    return BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() == 0;
  }

  private boolean isAtNewPoint(int index) {
    return index >= tableau.stepStages()
        && tableau.stages().get(index).coefficients().equals(tableau.weights().subList(0, index));
  }

  /** Whether a stage is the derivative at an earlier one, in the direction of that stage alone. */
  private boolean isAlongSolutionAt(int at, int index) {
    return tableau.stages().get(index) instanceof Stage.Derivative stage
        && stage.at() == at
        && IntStream.range(0, index)
            .allMatch(j -> stage.coefficients().get(j).equals(j == at ? Exact.ONE : Exact.ZERO));
  }

  private int newSlot() {
    int slot = usedSlots.length();
    usedSlots.set(slot);
    return slot;
  }
}
