package org.onork.model.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Place;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.heap.Carryover;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Join;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.machine.Machine;
import org.onork.model.trace.symbol.Refusal;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;
import org.onork.ode.Problem;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Turns a right-hand side in Java into the statements of a model, by executing it on symbols. */
public final class Tracer {
  /** A variable that changes with each call is found within so many. */
  private static final int MOST_CALLS = 8;

  private static final int MOST_NAMED = 5;

  private final Machine machine;

  private Tracer(boolean decidesConstants) {
    machine = new Machine(decidesConstants);
  }

  /**
   * Traces f. A branch on constants alone is followed both ways, so that those can still be
   * changed. Where that fails, as in a loop that counts in doubles, the branch is decided by their
   * values.
   *
   * @throws BadInput if f cannot be traced
   */
  public static Declarations trace(Problem.Equations f, double start, double[] state, double end) {
    Tracer tracer = new Tracer(false);
    try {
      return tracer.record(f, start, state, end);
    } catch (Refusal first) {
      if (!tracer.machine.hasSplitOnConstants()) {
        throw refusal(first, tracer.machine.symbols.place);
      }
    }
    tracer = new Tracer(true);
    try {
      return tracer.record(f, start, state, end);
    } catch (Refusal second) {
      throw refusal(second, tracer.machine.symbols.place);
    }
  }

  /** Returns the complaint about an f that has no model. */
  public static BadInput refusal(Refusal cause, @Nullable Place place) {
    return new BadInput(
        "This f cannot be traced"
            + (place == null ? "" : " " + place.where())
            + ": "
            + cause.getMessage()
            + ". Give it as a plain Problem instead, with Problem.of, which takes any code.");
  }

  private Declarations record(Problem.Equations f, double start, double[] state, double end) {
    List<Symbol> slopes = call(f, state.length);
    Carryover carryover = new Carryover(machine.memory);
    for (int calls = 1; carryover.advance(); calls++) {
      List<Symbol> again = call(f, state.length);
      if (!again.equals(slopes) || calls == MOST_CALLS) {
        throw new Refusal(Carryover.reason(carryover.example()));
      }
    }
    carryover.changing().forEach(name -> machine.dropped.add("the updating of " + name));
    List<String> warnings =
        machine.dropped.isEmpty()
            ? List.of()
            : List.of(
                "The traced model computes only the slopes. It leaves out "
                    + Names.some(machine.dropped, MOST_NAMED)
                    + ".");
    return new Recorder(machine.symbols).record(slopes, start, state, end, warnings);
  }

  private List<Symbol> call(Problem.Equations f, int dimension) {
    Symbols symbols = machine.symbols;
    Memory memory = machine.memory;
    Instance state = memory.allocateArray(double[].class, dimension);
    Instance slopes = memory.allocateArray(double[].class, dimension);
    symbols.place = null;
    Symbol unset = symbols.unknown("");
    for (int i = 0; i < dimension; i++) {
      memory.write(state, i, symbols.component(i));
      memory.write(slopes, i, unset);
    }
    Member evaluate =
        new Member(
            Tracer.class,
            org.objectweb.asm.Type.getInternalName(Problem.Equations.class),
            "evaluate",
            "(D[D[D)V");
    machine.call(f, evaluate, List.of(symbols.time(), state, slopes));
    List<Symbol> found = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      Symbol slope = Objects.requireNonNull(Join.asNumber(symbols, memory.read(slopes, i)));
      if (slope.isUnknown()) {
        throw slope.unknownPart() == unset
            ? new Refusal("dy[" + i + "] is not set on every path, or is read before it is set")
            : machine.unusable(slope);
      }
      found.add(slope);
    }
    return found;
  }
}
