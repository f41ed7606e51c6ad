package org.onork.model.code;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;
import org.onork.support.dd.DoubleDouble;

/** Writes statements out, one after the other, as one method. */
final class StraightWriter {
  private final Statements statements;
  private final int[] shared;
  private final Code code;
  private final Backend backend;

  /** The local that holds each array, by {@link Source#of}. */
  private final int[] arrays;

  private final Map<Integer, Integer> locals = new HashMap<>();

  /** The local of the time if it is in no array, and that of the scratch register. */
  private int time = -1;

  private int register;

  private StraightWriter(Statements statements, int[] shared, Code code) {
    this.statements = statements;
    this.shared = shared;
    this.code = code;
    backend = statements.kind.on(code);
    arrays = new int[Source.COUNT * statements.kind.parts];
  }

  /** Writes a whole tape, as the callback that it stands for. */
  static Compiled whole(Statements statements, int[] shared, boolean directional) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Compiled.class);
    boolean plain = statements.kind == Backend.Kind.DOUBLE;
    String arguments =
        !plain ? Operations.REGISTER + "[[D[[D[[D" : directional ? "D[D[D[D" : "D[D[D";
    StraightWriter writer =
        new StraightWriter(
            statements, shared, new Code(owner, ACC_PUBLIC, "evaluate", "(" + arguments + ")V"));
    if (plain) {
      writer.readArguments(directional);
    } else {
      writer.readDoubleDoubleArguments();
    }
    writer.write(statements.items);
    return Operations.instantiate(owner, Compiled.class);
  }

  private void readArguments(boolean directional) {
    time = 1;
    arrays[Source.STATE] = 3;
    arrays[Source.DIRECTION] = 4;
    arrays[Source.RESULT] = directional ? 5 : 4;
    readFields(0, "constants", "branches");
  }

  private void readDoubleDoubleArguments() {
    register = 1;
    code.object(register)
        .get(DoubleDouble.class, "high")
        .object(register)
        .get(DoubleDouble.class, "low");
    time = backend.keep();
    int argument = register;
    for (int source : new int[] {Source.STATE, Source.DIRECTION, Source.RESULT}) {
      argument++;
      for (int part = 0; part < statements.kind.parts; part++) {
        arrays[Source.of(source, part)] = code.object(argument).push(part).op(AALOAD).store(ASTORE);
      }
    }
    readFields(0, "constants", "branches");
    readFields(1, "lowConstants", "lowBranches");
  }

  private void readFields(int part, String constants, String branches) {
    arrays[Source.of(Source.CONSTANT, part)] =
        code.object(0).get(Compiled.class, constants).store(ASTORE);
    arrays[Source.of(Source.BRANCH, part)] =
        code.object(0).get(Compiled.class, branches).store(ASTORE);
  }

  static Part part(Statements statements, int[] shared, int[] items) {
    ClassWriter owner = Code.newClass(Operations.CLASS_NAME, Part.class);
    Code code = new Code(owner, 0, "run", "([[D" + Type.getDescriptor(Loop.Workspace.class) + ")V");
    StraightWriter writer = new StraightWriter(statements, shared, code);
    Arrays.setAll(writer.arrays, source -> code.object(1).push(source).op(AALOAD).store(ASTORE));
    writer.register = code.object(2).get(Loop.Workspace.class, "register").store(ASTORE);
    writer.write(items);
    return Operations.instantiate(owner, Part.class);
  }

  private void write(int[] items) {
    for (int item : items) {
      if (item < 0) {
        backend.store(element(Source.RESULT, ~item), () -> load(statements.node(item)));
        continue;
      }
      compute(item);
      locals.put(item, backend.keep());
      if (shared[item] >= 0) {
        backend.store(element(Source.SHARED, shared[item]), () -> load(item));
      }
    }
    code.end(RETURN);
  }

  private IntConsumer element(int source, int index) {
    return part -> code.object(arrays[Source.of(source, part)]).push(index);
  }

  private void load(int node) {
    int source = statements.source(node);
    int local = source == Source.TIME ? time : locals.getOrDefault(node, -1);
    if (local >= 0) {
      backend.load(local);
    } else if (source == Source.NONE) {
      compute(node);
    } else {
      backend.load(
          element(source, source == Source.SHARED ? shared[node] : statements.index(node)));
    }
  }

  private void compute(int node) {
    for (int k = 0; k < statements.arity(node); k++) {
      load(statements.operand(node, k));
    }
    Operations.write(backend, statements.tape.ops[node], register);
  }
}
