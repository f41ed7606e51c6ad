package org.onork.model.code;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.model.operation.Op;
import org.onork.support.Code;
import org.onork.support.Memo;

/** Writes the bytecode of one operation on doubles, and defines the classes that hold such code. */
final class Operations {
  static final String CLASS_NAME = "org/onork/model/code/GeneratedEquations";

  /** Code that differs only in its constants shares a class, and what the JIT has made of it. */
  private static final Memo<ByteBuffer, Class<?>> CLASSES = new Memo<>(256);

  private Operations() {}

  static <C> C instantiate(ClassWriter written, Class<C> type) {
    byte[] bytes = written.toByteArray();
    return Code.instantiate(
        CLASSES.get(ByteBuffer.wrap(bytes), key -> Code.define(MethodHandles.lookup(), bytes)),
        type);
  }

  /** The operands are on the stack. */
  static void write(Code code, Op op) {
    String descriptor = op.arity == 1 ? "(D)D" : "(DD)D";

    switch (op) {
      case NEGATE -> code.op(DNEG);
      case ADD -> code.op(DADD);
      case SUBTRACT -> code.op(DSUB);
      case MULTIPLY -> code.op(DMUL);
      case DIVIDE -> code.op(DDIV);
      default -> code.callStatic(Type.getInternalName(op.javaClass()), op.javaName(), descriptor);
    }
  }
}
