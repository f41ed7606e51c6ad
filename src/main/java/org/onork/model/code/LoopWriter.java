package org.onork.model.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;

/** Writes the loop for a group of statements of one shape. */
final class LoopWriter {
  private static final int COLUMNS = 1;
  private static final int UNIFORM = 2;
  private static final int REGISTER = 3;
  private static final int FROM = 4;
  private static final int TO = 5;

  private final Statements statements;
  private final Shapes shapes;
  private final int[] shared;
  private final int[] items;

  /** For each leaf of the shape, its source, and its index in each statement. */
  private final List<Integer> sources = new ArrayList<>();

  private final List<int[]> indices = new ArrayList<>();
  private final List<Loop.Places> uniform = new ArrayList<>();
  private final List<Loop.Places> columns = new ArrayList<>();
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
   * Writes the loop.
   *
   * @param alignConstants puts constants that differ among the statements side by side, and returns
   *     their new indices
   */
  Loop write(UnaryOperator<int[]> alignConstants) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Loop.Kernel.class);
    Code code = new Code(owner, 0, "run", "([[D[D" + Operations.REGISTER + "II)V");
    Backend backend = statements.kind.on(code);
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
        backend.load(
            part -> {
              code.object(UNIFORM).push(uniform.size());
              uniform.add(new Loop.Places(Source.of(source, part), new int[] {places[0]}));
            });
        int local = backend.keep();
        loads.add(() -> backend.load(local));
      } else {
        IntConsumer element =
            column(code, source, source == Source.CONSTANT ? alignConstants.apply(places) : places);
        loads.add(() -> backend.load(element));
      }
    }
    IntConsumer result =
        column(
            code,
            items[0] < 0 ? Source.RESULT : Source.SHARED,
            Arrays.stream(items).map(item -> item < 0 ? ~item : shared[item]).toArray());
    code.loop(
        FROM,
        () -> code.local(ILOAD, TO),
        index ->
            backend.store(
                result,
                () ->
                    compute(backend, statements.node(items[0]), items[0] >= 0, loads.iterator())));
    code.end(RETURN);
    return new Loop(
        Operations.instantiate(owner, Loop.Kernel.class), uniform, columns, statements.kind.parts);
  }

  /** Adds a column for each part, and returns what pushes the place of the present element. */
  private IntConsumer column(Code code, int source, int[] places) {
    int[] arrays = new int[statements.kind.parts];
    for (int part = 0; part < arrays.length; part++) {
      arrays[part] = code.object(COLUMNS).push(columns.size()).op(AALOAD).store(ASTORE);
      columns.add(new Loop.Places(Source.of(source, part), places));
    }
    return part -> code.object(arrays[part]).local(ILOAD, FROM);
  }

  private void compute(Backend backend, int node, boolean defining, Iterator<Runnable> loads) {
    if (!defining && statements.source(node) != Source.NONE) {
      loads.next().run();
      return;
    }
    for (int k = 0; k < statements.arity(node); k++) {
      compute(backend, shapes.operand(node, k), false, loads);
    }
    Operations.write(backend, statements.tape.ops[node], REGISTER);
  }
}
