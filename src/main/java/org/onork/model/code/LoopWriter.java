package org.onork.model.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.onork.support.Code;

/** Writes the loop for a group of statements of one shape. */
final class LoopWriter {
  private static final int COLUMNS = 1;
  private static final int UNIFORM = 2;
  private static final int RESULT = 3;
  private static final int FROM = 4;
  private static final int TO = 5;

  private final Statements statements;
  private final Shapes shapes;
  private final int[] shared;
  private final int[] items;

  /** For each leaf of the shape, its source, and its index in each statement. */
  private final List<Integer> sources = new ArrayList<>();

  private final List<int[]> indices = new ArrayList<>();
  private int leaf;

  /** The shared array holds each statement at the index that is given here. */
  LoopWriter(Statements statements, Shapes shapes, int[] shared, int[] items) {
    this.statements = statements;
    this.shapes = shapes;
    this.shared = shared;
    this.items = items;
    for (int member = 0; member < items.length; member++) {
      leaf = 0;
      collect(statements.node(items[member]), items[member] >= 0, member);
    }
  }

  private void collect(int node, boolean defining, int member) {
    int source = defining ? Source.NONE : statements.source(node);
    if (source == Source.NONE) {
      for (int k = 0; k < statements.arity(node); k++) {
        collect(shapes.operand(node, k), false, member);
      }
      return;
    }
    if (member == 0) {
      sources.add(source);
      indices.add(new int[items.length]);
    }
    indices.get(leaf++)[member] = source == Source.SHARED ? shared[node] : statements.index(node);
  }

  /**
   * Constants that differ among the statements are put side by side, by a function that returns
   * their new indices.
   */
  Loop write(UnaryOperator<int[]> alignConstants) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Loop.Kernel.class);
    Code code = new Code(owner, 0, "run", "([[D[D[DII)V");
    List<Loop.Places> uniform = new ArrayList<>();
    List<Loop.Places> columns = new ArrayList<>();
    List<Runnable> loads = new ArrayList<>();
    for (int k = 0; k < sources.size(); k++) {
      int source = sources.get(k);
      int[] places = indices.get(k);
      int same =
          IntStream.range(0, k)
              .filter(
                  other ->
                      sources.get(other) == source && Arrays.equals(indices.get(other), places))
              .findFirst()
              .orElse(-1);
      if (same >= 0) {
        loads.add(loads.get(same));
      } else if (Arrays.equals(places, 1, places.length, places, 0, places.length - 1)) {
        int local = code.object(UNIFORM).push(uniform.size()).op(DALOAD).store(DSTORE);
        uniform.add(new Loop.Places(source, new int[] {places[0]}));
        loads.add(() -> code.number(local));
      } else {
        int local = code.object(COLUMNS).push(columns.size()).op(AALOAD).store(ASTORE);
        columns.add(
            new Loop.Places(
                source, source == Source.CONSTANT ? alignConstants.apply(places) : places));
        loads.add(() -> code.object(local).local(ILOAD, FROM).op(DALOAD));
      }
    }
    code.loop(
        FROM,
        () -> code.local(ILOAD, TO),
        index -> {
          code.object(RESULT).local(ILOAD, index);
          compute(code, statements.node(items[0]), items[0] >= 0, loads.iterator());
          code.op(DASTORE);
        });
    code.end(RETURN);
    return new Loop(
        Operations.instantiate(owner, Loop.Kernel.class),
        uniform,
        columns,
        new Loop.Places(
            items[0] < 0 ? Source.RESULT : Source.SHARED,
            Arrays.stream(items).map(item -> item < 0 ? ~item : shared[item]).toArray()));
  }

  private void compute(Code code, int node, boolean defining, Iterator<Runnable> loads) {
    if (!defining && statements.source(node) != Source.NONE) {
      loads.next().run();
      return;
    }
    for (int k = 0; k < statements.arity(node); k++) {
      compute(code, shapes.operand(node, k), false, loads);
    }
    Operations.write(code, statements.tape.ops[node]);
  }
}
