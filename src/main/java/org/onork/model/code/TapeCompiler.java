package org.onork.model.code;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetics;
import org.onork.support.Code;
import org.onork.support.Memo;

/**
 * Compiles a tape to bytecode on doubles. A value that is used once is computed where it is used;
 * any other is a statement of its own. The statements are dealt into methods that the JIT will
 * take.
 */
public final class TapeCompiler {
  /** HotSpot never compiles a method of more than 8,000 bytes. */
  private static final int METHOD_BYTES = 7400;

  // Upper bounds on the bytes of code.
  private static final int OPERAND_BYTES = 5;
  private static final int BRANCH_BYTES = 9;
  private static final int OPERATION_BYTES = 3;
  private static final int STATEMENT_BYTES = 14;
  private static final int LARGEST_EXPRESSION = 300;

  private static final String NAME = "org/onork/model/code/GeneratedEquations";
  private static final Memo<ByteBuffer, Class<?>> CLASSES = new Memo<>(128);

  private final Tape tape;
  private final BitSet statements = new BitSet();

  /** For each statement, the part that it lies in. */
  private final int[] parts;

  /** For each statement that a later part needs, its index in the shared array. */
  private final Map<Integer, Integer> sharedIndices = new HashMap<>();

  private final Map<Integer, List<Integer>> resultsOf = new HashMap<>();

  private TapeCompiler(Tape tape) {
    this.tape = tape;
    parts = new int[tape.ops.length];
  }

  /** Without a direction, the result serves as equations; with one, as their derivative. */
  public static Compiled compile(Tape tape, boolean directional) {
    double[] constants =
        Arrays.stream(tape.constants(Arithmetics.DOUBLE)).mapToDouble(x -> x).toArray();
    TapeCompiler compiler = new TapeCompiler(tape);
    List<List<Integer>> parts = compiler.plan();
    List<Compiled> compiled = new ArrayList<>();
    for (List<Integer> part : parts) {
      byte[] bytes = compiler.new Part(parts.size() == 1, directional).write(part);
      Class<?> generated =
          parts.size() == 1
              ? CLASSES.get(ByteBuffer.wrap(bytes), key -> define(bytes))
              : define(bytes);
      Compiled instance = Code.instantiate(generated, Compiled.class);
      instance.constants = constants;
      compiled.add(instance);
    }
    return parts.size() == 1
        ? compiled.get(0)
        : new Compiled.InParts(compiled, compiler.sharedIndices.size());
  }

  private static Class<?> define(byte[] bytes) {
    return Code.define(MethodHandles.lookup(), bytes);
  }

  /** Lists the items of each part: a node to compute, or the complement of a result to store. */
  private List<List<Integer>> plan() {
    int[] bytes = findStatements();
    List<List<Integer>> plan = new ArrayList<>(List.of(new ArrayList<>()));
    int used = 0;
    for (int node = 0; node < tape.ops.length; node++) {
      List<Integer> items = new ArrayList<>(statements.get(node) ? List.of(node) : List.of());
      resultsOf.getOrDefault(node, List.of()).forEach(result -> items.add(~result));
      for (int item : items) {
        int size =
            STATEMENT_BYTES + (item < 0 && statements.get(node) ? OPERAND_BYTES : bytes[node]);
        if (used + size > METHOD_BYTES) {
          plan.add(new ArrayList<>());
          used = 0;
        }
        used += size;
        plan.get(plan.size() - 1).add(item);
        parts[node] = item >= 0 ? plan.size() - 1 : parts[node];
        share(node, plan.size() - 1, item >= 0);
      }
    }
    return plan;
  }

  /** Marks the statements, and returns the size of each node's own expression. */
  private int[] findStatements() {
    int[] uses = new int[tape.ops.length];
    for (int result = 0; result < tape.outputs.length; result++) {
      uses[tape.outputs[result]]++;
      resultsOf.computeIfAbsent(tape.outputs[result], node -> new ArrayList<>()).add(result);
    }
    IntStream.range(0, uses.length).flatMap(this::operands).forEach(operand -> uses[operand]++);
    int[] bytes = new int[uses.length];
    for (int node = 0; node < uses.length; node++) {
      int operands =
          operands(node)
              .map(operand -> statements.get(operand) ? OPERAND_BYTES : bytes[operand])
              .sum();
      bytes[node] =
          operands > 0
              ? operands + OPERATION_BYTES
              : tape.ops[node] == Op.BRANCH ? BRANCH_BYTES : OPERAND_BYTES;
      if (operands > 0 && (uses[node] > 1 || bytes[node] > LARGEST_EXPRESSION)) {
        statements.set(node);
      }
    }
    return bytes;
  }

  private IntStream operands(int node) {
    return IntStream.of(tape.firsts[node], tape.seconds[node])
        .limit(node < tape.constants ? 0 : tape.ops[node].arity);
  }

  /** Finds the statements of earlier parts that an expression reads. */
  private void share(int node, int part, boolean defining) {
    if (defining || !statements.get(node)) {
      operands(node).forEach(operand -> share(operand, part, false));
    } else if (parts[node] != part) {
      sharedIndices.putIfAbsent(node, sharedIndices.size());
    }
  }

  /** The class for one part. */
  private final class Part {
    private static final int TIME = 1;
    private static final int STATE = 3;
    private static final int DIRECTION = 4;
    private static final int SHARED = 6;

    private final ClassWriter owner = Code.newClass(NAME, Compiled.class);
    private final Map<Integer, Integer> locals = new HashMap<>();
    private final Code code;
    private final int results;
    private final int constants;

    Part(boolean whole, boolean directional) {
      String descriptor = directional ? "(D[D[D[D)V" : "(D[D[D)V";
      code =
          whole
              ? new Code(owner, ACC_PUBLIC, "evaluate", descriptor)
              : new Code(owner, 0, "part", "(D[D[D[D[D)V");
      results = whole && !directional ? DIRECTION : DIRECTION + 1;
      constants = code.object(0).get(Compiled.class, "constants").store(ASTORE);
    }

    byte[] write(List<Integer> items) {
      for (int item : items) {
        if (item < 0) {
          code.object(results).push(~item);
          load(tape.outputs[~item]);
          code.op(DASTORE);
          continue;
        }
        compute(item);
        int local = code.store(DSTORE);
        locals.put(item, local);
        Integer index = sharedIndices.get(item);
        if (index != null) {
          code.object(SHARED).push((int) index).number(local).op(DASTORE);
        }
      }
      code.end(RETURN);
      return owner.toByteArray();
    }

    private void load(int node) {
      Integer local = locals.get(node);
      Integer index = sharedIndices.get(node);
      if (local != null) {
        code.number(local);
      } else if (index != null) {
        code.object(SHARED).push((int) index).op(DALOAD);
      } else if (node < tape.constants) {
        code.object(constants).push(node).op(DALOAD);
      } else {
        compute(node);
      }
    }

    private void compute(int node) {
      operands(node).forEach(this::load);
      Op op = tape.ops[node];
      String descriptor = op.arity == 1 ? "(D)D" : "(DD)D";
      switch (op) {
        case TIME -> code.number(TIME);
        case STATE -> code.object(STATE).push(tape.firsts[node]).op(DALOAD);
        case DIRECTION -> code.object(DIRECTION).push(tape.firsts[node]).op(DALOAD);
        case BRANCH ->
            code.object(0).get(Compiled.class, "branches").push(tape.firsts[node]).op(DALOAD);
        case NEGATE -> code.op(DNEG);
        case ADD -> code.op(DADD);
        case SUBTRACT -> code.op(DSUB);
        case MULTIPLY -> code.op(DMUL);
        case DIVIDE -> code.op(DDIV);
        case GUARD -> code.callStatic(Type.getInternalName(Compiled.class), "guard", descriptor);
        case IF_POSITIVE ->
            code.callStatic(Type.getInternalName(Compiled.class), "ifPositive", descriptor);
        case IF_ZERO -> code.callStatic(Type.getInternalName(Compiled.class), "ifZero", descriptor);
        case IF_DEFINED ->
            code.callStatic(Type.getInternalName(Compiled.class), "ifDefined", descriptor);
        case SIGN -> code.callStatic("java/lang/Math", "signum", descriptor);
        default ->
            code.callStatic("java/lang/Math", op.name().toLowerCase(Locale.ROOT), descriptor);
      }
    }
  }
}
