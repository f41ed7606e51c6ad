package org.onork.model.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.onork.support.code.Backend;

/**
 * Compiles a tape to bytecode, for any kind of number that has a back end. Statements of one shape
 * become a loop, and the rest are dealt into methods that the JIT will take.
 */
final class TapeCompiler {
  /** HotSpot never compiles a method of more than 8,000 bytes. */
  private static final int METHOD_BYTES = 7400;

  private final Statements statements;
  private final Shapes shapes;

  /** Each becomes one method. */
  private final List<Shapes.Group> plan = new ArrayList<>();

  /** For each statement that another method reads, its index in the shared array; else −1. */
  private final int[] shared;

  private int sharedValues;

  /** For each entry of the array of constants, the node whose value it has. */
  private final IntStream.Builder constants = IntStream.builder();

  private int constantCount;

  private TapeCompiler(Tape tape, Backend.Kind kind) {
    statements = new Statements(tape, kind);
    shapes = new Shapes(statements);
    shared = new int[tape.ops.length];
    Arrays.fill(shared, -1);
    align(IntStream.range(0, tape.constants).toArray());
    divide();
    share();
  }

  /** Without a direction, the result serves as equations; with one, as their derivative. */
  static Program compile(Tape tape, Backend.Kind kind, boolean directional) {
    TapeCompiler compiler = new TapeCompiler(tape, kind);
    Compiled code = compiler.write(directional);
    return new Program(code, tape.values, compiler.constants.build().toArray());
  }

  private void divide() {
    IntStream.Builder straight = IntStream.builder();
    int used = 0;
    for (Shapes.Group group : shapes.groups()) {
      for (int k = 0; k < (group.alike ? 1 : group.items.length); k++) {
        int bytes = statements.bytes(group.items[k]);
        if (used > 0 && (group.alike || used + bytes > METHOD_BYTES)) {
          plan.add(new Shapes.Group(straight.build().toArray(), false));
          straight = IntStream.builder();
          used = 0;
        }
        if (group.alike) {
          plan.add(group);
        } else {
          straight.add(group.items[k]);
          used += bytes;
        }
      }
    }
    if (used > 0 || plan.isEmpty()) {
      plan.add(new Shapes.Group(straight.build().toArray(), false));
    }
  }

  /** The statements of a loop lie side by side in the shared array. */
  private void share() {
    int[] methods = new int[shared.length];
    for (int m = 0; m < plan.size(); m++) {
      int method = m;
      IntConsumer read =
          node -> {
            if (methods[node] != method && shared[node] < 0) {
              shared[node] = sharedValues++;
            }
          };
      for (int item : plan.get(m).items) {
        statements.forEachRead(item, read);
        if (item >= 0) {
          methods[item] = m;
          shared[item] = plan.get(m).alike ? sharedValues++ : -1;
        }
      }
    }
  }

  private Compiled write(boolean directional) {
    if (plan.size() == 1 && !plan.get(0).alike) {
      return StraightWriter.whole(statements, shared, directional);
    }
    List<Part> parts = new ArrayList<>();
    for (Shapes.Group group : plan) {
      parts.add(
          group.alike
              ? new LoopWriter(statements, shapes, shared, group.items).write(this::align)
              : StraightWriter.part(statements, shared, group.items));
    }
    return new Compiled.InParts(parts.toArray(Part[]::new), sharedValues, statements.kind);
  }

  private int[] align(int[] nodes) {
    Arrays.stream(nodes).forEach(constants::add);
    constantCount += nodes.length;
    return IntStream.range(constantCount - nodes.length, constantCount).toArray();
  }
}
