package org.onork.support.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.onork.support.Memo;

/**
 * Cuts a computation into many small loops over the lanes. The JIT of Java 17 vectorizes only a
 * short loop in which all arrays share the index. The loops are written by the back end for
 * doubles, so each lane rounds just as scalar code does. Loops of one shape share their code, which
 * keeps the warm-up short.
 */
public final class LaneBuilder {
  /**
   * The most operations in a loop, where a load or a store counts as two. Longer ones were measured
   * to stay scalar.
   */
  private static final int MOST_WORK = 22;

  private static final Memo<ByteBuffer, LaneLoop> LOOPS = new Memo<>(1024);

  /** A constant, a row, or an operation on other values that has not been written yet. */
  public static final class Value {
    private final double constant;
    private final List<Value> operands;
    private final @Nullable Consumer<Backend> operation;
    private boolean isRow;
    private boolean lasting;
    private int row = -1;
    private int lastUse;

    private Value(double constant, List<Value> operands, @Nullable Consumer<Backend> operation) {
      this.constant = constant;
      this.operands = operands;
      this.operation = operation;
    }

    int row() {
      return row;
    }
  }

  private final List<Value> inputs = new ArrayList<>();

  /** The values that get a loop of their own, in their order. */
  private final List<Value> kept = new ArrayList<>();

  /** Returns a new row that the caller fills. */
  public Value input() {
    Value input = constant(0);
    input.isRow = true;
    input.row = inputs.size();
    inputs.add(input);
    return input;
  }

  /** Returns a number that all lanes share. */
  public Value constant(double number) {
    return new Value(number, List.of(), null);
  }

  public Value add(Value x, Value y) {
    return apply(Backend::add, true, x, y);
  }

  public Value multiply(Value x, Value y) {
    return apply(Backend::multiply, true, x, y);
  }

  /**
   * Applies an operation.
   *
   * @param operation writes it, once its operands are on the stack
   * @param vectorizes whether the JIT has a SIMD form of it. If not, it gets a loop of its own, so
   *     that it leaves no other operation scalar.
   */
  public Value apply(Consumer<Backend> operation, boolean vectorizes, Value... operands) {
    Value result = new Value(0, List.of(operands), operation);
    List<Value> longestFirst =
        Stream.of(operands)
            .filter(operand -> operand.operation != null)
            .sorted(Comparator.comparingInt(LaneBuilder::work).reversed())
            .toList();
    for (Value operand : longestFirst) {
      if (!vectorizes || work(result) > MOST_WORK) {
        keep(operand);
      }
    }
    return vectorizes ? result : keep(result);
  }

  /** Gives a value a row, so that several uses compute it only once. */
  public Value keep(Value value) {
    if (!value.isRow && value.operation != null) {
      value.isRow = true;
      kept.add(value);
    }
    return value;
  }

  /** Returns the value in a row that the caller can read after a run. */
  public Value output(Value value) {
    Value output =
        keep(value.isRow || value.operation != null ? value : apply(backend -> {}, true, value));
    output.lasting = true;
    return output;
  }

  private static int work(Value value) {
    Set<Value> rows = new HashSet<>();
    return value.isRow ? 0 : collect(value, rows, new ArrayList<>()) + 2 * (rows.size() + 1);
  }

  /**
   * Collects the rows and the constants that the loop of a value reads, and returns the number of
   * its operations.
   */
  private static int collect(Value value, Set<Value> rows, List<Value> constants) {
    int operations = 1;
    for (Value operand : value.operands) {
      if (operand.isRow) {
        rows.add(operand);
      } else if (operand.operation == null) {
        constants.add(operand);
      } else {
        operations += collect(operand, rows, constants);
      }
    }
    return operations;
  }

  /**
   * Writes the loops. A row is used again once its value has been read for the last time, which
   * keeps the rows in the cache.
   */
  public LaneProgram build() {
    for (int k = 0; k < kept.size(); k++) {
      Set<Value> rows = new HashSet<>();
      collect(kept.get(k), rows, new ArrayList<>());
      for (Value row : rows) {
        row.lastUse = k;
      }
    }
    List<LaneProgram.Pass> passes = new ArrayList<>();
    Deque<Integer> free = new ArrayDeque<>();
    int rowCount = inputs.size();
    for (Value value : kept) {
      Set<Value> rows = new LinkedHashSet<>();
      List<Value> constants = new ArrayList<>();
      collect(value, rows, constants);
      rows.stream()
          .filter(row -> row.operation != null && !row.lasting && row.lastUse == passes.size())
          .forEach(row -> free.push(row.row));
      value.row = free.isEmpty() ? rowCount++ : free.pop();
      List<Value> all = Stream.concat(Stream.of(value), rows.stream()).toList();
      passes.add(
          new LaneProgram.Pass(
              loop(all, constants.size()),
              all.stream().mapToInt(Value::row).toArray(),
              constants.stream().mapToDouble(each -> each.constant).toArray()));
    }
    return new LaneProgram(passes, rowCount);
  }

  private static LaneLoop loop(List<Value> rows, int constantCount) {
    ClassWriter owner = Code.newClass("org/onork/support/code/GeneratedLanes", LaneLoop.class);
    Code code = new Code(owner, 0, "run", "([[D[DI)V");
    Backend backend = Backend.Kind.DOUBLE.on(code);
    int[] arrays =
        IntStream.range(0, rows.size())
            .map(k -> code.object(1).push(k).op(AALOAD).store(ASTORE))
            .toArray();
    int[] constants =
        IntStream.range(0, constantCount)
            .map(k -> code.object(2).push(k).op(DALOAD).store(DSTORE))
            .toArray();
    int lane = code.push(0).store(ISTORE);
    Function<Value, IntConsumer> place =
        row -> part -> code.object(arrays[rows.indexOf(row)]).local(ILOAD, lane);
    code.loop(
        lane,
        () -> code.local(ILOAD, 3),
        index ->
            backend.store(
                place.apply(rows.get(0)),
                () -> write(rows.get(0), backend, place, Arrays.stream(constants).iterator())));
    code.end(RETURN);
    byte[] bytes = owner.toByteArray();
    return LOOPS.get(
        ByteBuffer.wrap(bytes),
        key -> Code.instantiate(Code.define(MethodHandles.lookup(), bytes), LaneLoop.class));
  }

  private static void write(
      Value value,
      Backend backend,
      Function<Value, IntConsumer> place,
      Iterator<Integer> constants) {
    for (Value operand : value.operands) {
      if (operand.isRow) {
        backend.load(place.apply(operand));
      } else if (operand.operation == null) {
        backend.load(constants.next());
      } else {
        write(operand, backend, place, constants);
      }
    }
    Objects.requireNonNull(value.operation).accept(backend);
  }
}
