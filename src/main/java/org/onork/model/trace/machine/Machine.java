package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.ConstantNames;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.heap.Value.Choice;
import org.onork.model.trace.symbol.Comparisons;
import org.onork.model.trace.symbol.Refusal;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;

/** Executes Java code on symbols. It holds what all instructions of one trace share. */
public final class Machine {
  /** The limit on the instructions of one trace, which ends an endless loop within seconds. */
  public static final long MAX_INSTRUCTIONS = 200_000_000;

  private static final int MAX_CALLS = 250;

  public final Symbols symbols = new Symbols();
  public final Memory memory;

  /** What the code does besides computing f, which a model therefore does not do. */
  public final Set<String> dropped = new LinkedHashSet<>();

  final Classes classes = new Classes();
  final Comparisons comparisons = new Comparisons(symbols);
  final Numbers numbers = new Numbers(this);
  final Fields fields = new Fields(this);
  final Invoker invoker = new Invoker(this);

  /** Whether a branch on constants alone is decided at once. Those can then not be changed. */
  private final boolean decidesConstants;

  private final List<Activation> calls = new ArrayList<>();
  private long executed;
  private boolean splitOnConstants;
  private String lastThrow = "";

  @SuppressWarnings("NullAway") // The parts only keep this machine until it is complete.
  public Machine(boolean decidesConstants) {
    this.decidesConstants = decidesConstants;
    memory = new Memory(symbols, classes, new ConstantNames());
  }

  /** Calls a method on an object of the real program, and follows every branch in it. */
  public void call(Object receiver, Member method, List<Object> arguments) {
    List<Object> all = new ArrayList<>(arguments);
    all.add(0, memory.adopt(receiver, ""));
    try {
      invoker.invoke(INVOKEINTERFACE, method, all);
    } catch (Interruption always) {
      throw new Refusal("it always throws " + lastThrow);
    }
  }

  /**
   * Runs a method on the present path, and returns its result once all its branches have joined.
   */
  Object run(Routine routine, List<Object> arguments) {
    if (calls.size() == MAX_CALLS) {
      throw new Refusal(
          "its calls are nested deeper than the limit of "
              + MAX_CALLS
              + ", as in a recursion whose depth depends on t or y");
    }
    Activation activation = new Activation(this, routine.body());
    calls.add(activation);
    try {
      return activation.run(routine, arguments);
    } finally {
      calls.remove(calls.size() - 1);
    }
  }

  void count() {
    if ((++executed & 0xFFFFF) == 0 && Thread.currentThread().isInterrupted()) {
      throw new Refusal("the thread was interrupted");
    }
    if (executed > MAX_INSTRUCTIONS) {
      throw new Refusal(
          "it has not ended within the limit of "
              + MAX_INSTRUCTIONS
              + " instructions, so a loop may be endless");
    }
  }

  /** Returns the truth of a condition on the present path, which is split if that is not known. */
  boolean holds(Symbol condition) {
    int known = memory.branch.judge(condition);
    if (known != 0) {
      return known > 0;
    }
    if (decidesConstants && !condition.varies()) {
      return symbols.pin(condition) != 0;
    }
    splitOnConstants |= !condition.varies();
    throw new Interruption.Split(condition);
  }

  /** Returns whether both ways of a branch on constants alone were followed. */
  public boolean hasSplitOnConstants() {
    return splitOnConstants;
  }

  /**
   * Returns a value that is no {@link Choice}. An instruction must call this before it changes
   * anything.
   */
  Object definite(Object value) {
    Object found = value;
    while (found instanceof Choice choice) {
      found = holds(choice.condition) ? choice.then : choice.otherwise;
    }
    return found;
  }

  /** Returns an index or a length, which must be known while the code is traced. */
  int whole(Object value, String what) {
    Object found = definite(value);
    if (found instanceof Symbol symbol && symbol.varies()) {
      throw symbol.isUnknown() ? unusable(symbol) : new Refusal(what + " depends on t or y");
    }
    return found instanceof Symbol symbol ? (int) symbols.pin(symbol) : ((Number) found).intValue();
  }

  /** Returns the refusal for a value that the trace could not follow. */
  public Refusal unusable(Symbol value) {
    Symbol cause = value.unknownPart();
    symbols.place = cause.place == null ? symbols.place : cause.place;
    return new Refusal(((Symbol.Unknown) cause.item).reason());
  }

  /** Notes something that has no place in a model. */
  void drop(String what) {
    dropped.add(what + where());
  }

  private String where() {
    return symbols.place == null ? "" : " " + symbols.place.where();
  }

  /** Ends the present path, on which an exception is thrown. */
  void abandon(Interruption.Thrown thrown) {
    if (calls.stream().anyMatch(call -> call.catches(thrown.type))) {
      throw new Refusal("it throws " + thrown.getMessage() + " and catches it again");
    }
    lastThrow = thrown.getMessage() + where();
    drop("the check that throws " + thrown.getMessage());
    memory.abandon();
  }
}
