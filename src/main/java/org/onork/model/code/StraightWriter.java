package org.onork.model.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.support.Code;

/** Writes statements out, one after the other, as one method. */
final class StraightWriter {
  private static final int TIME = 1;
  private static final int FIRST_ARRAY = 3;

  private final Statements statements;
  private final int[] shared;
  private final Code code;

  /** The local that holds each source. */
  private final int[] arrays = new int[Source.COUNT];

  private final Map<Integer, Integer> locals = new HashMap<>();

  private StraightWriter(Statements statements, int[] shared, Code code) {
    this.statements = statements;
    this.shared = shared;
    this.code = code;
  }

  /** A whole tape, as the callback that it stands for. */
  static Compiled whole(Statements statements, int[] shared, boolean directional) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Compiled.class);
    StraightWriter writer =
        new StraightWriter(
            statements,
            shared,
            new Code(owner, ACC_PUBLIC, "evaluate", directional ? "(D[D[D[D)V" : "(D[D[D)V"));
    writer.arrays[Source.STATE] = FIRST_ARRAY;
    writer.arrays[Source.DIRECTION] = FIRST_ARRAY + 1;
    writer.arrays[Source.RESULT] = FIRST_ARRAY + (directional ? 2 : 1);
    writer.arrays[Source.CONSTANT] =
        writer.code.object(0).get(Compiled.class, "constants").store(ASTORE);
    writer.arrays[Source.BRANCH] =
        writer.code.object(0).get(Compiled.class, "branches").store(ASTORE);
    writer.write(statements.items);
    return Operations.instantiate(owner, Compiled.class);
  }

  static Part part(Statements statements, int[] shared, int[] items) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Part.class);
    StraightWriter writer =
        new StraightWriter(
            statements,
            shared,
            new Code(owner, 0, "run", "(D[[D" + Type.getDescriptor(Loop.Workspace.class) + ")V"));
    Arrays.setAll(
        writer.arrays,
        source -> writer.code.object(FIRST_ARRAY).push(source).op(AALOAD).store(ASTORE));
    writer.write(items);
    return Operations.instantiate(owner, Part.class);
  }

  private void write(int[] items) {
    for (int item : items) {
      if (item < 0) {
        code.object(arrays[Source.RESULT]).push(~item);
        load(statements.node(item));
        code.op(DASTORE);
        continue;
      }
      compute(item);
      int local = code.store(DSTORE);
      locals.put(item, local);
      if (shared[item] >= 0) {
        code.object(arrays[Source.SHARED]).push(shared[item]).number(local).op(DASTORE);
      }
    }
    code.end(RETURN);
  }

  private void load(int node) {
    Integer local = locals.get(node);
    int source = statements.source(node);
    if (local != null || source == Source.TIME) {
      code.number(local == null ? TIME : local);
    } else if (source == Source.NONE) {
      compute(node);
    } else {
      code.object(arrays[source])
          .push(source == Source.SHARED ? shared[node] : statements.index(node))
          .op(DALOAD);
    }
  }

  private void compute(int node) {
    for (int k = 0; k < statements.arity(node); k++) {
      load(statements.operand(node, k));
    }
    Operations.write(code, statements.tape.ops[node]);
  }
}
