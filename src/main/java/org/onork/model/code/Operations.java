package org.onork.model.code;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.model.operation.Op;
import org.onork.support.Memo;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;
import org.onork.support.dd.DoubleDouble;

/** Writes the bytecode of one operation, and defines the classes that hold such code. */
final class Operations {
  static final String CLASS_NAME = "org/onork/model/code/GeneratedEquations";
  static final String REGISTER = Type.getDescriptor(DoubleDouble.class);

  /** Code that differs only in its constants shares a class, and what the JIT has made of it. */
  private static final Memo<ByteBuffer, Class<?>> CLASSES = new Memo<>(256);

  private Operations() {}

  static <C> C instantiate(ClassWriter written, Class<C> type) {
    byte[] bytes = written.toByteArray();
    return Code.instantiate(
        CLASSES.get(ByteBuffer.wrap(bytes), key -> Code.define(MethodHandles.lookup(), bytes)),
        type);
  }

  /**
   * Writes an operation whose operands are on the stack.
   *
   * @param register the local that holds a scratch register, for code in double-double
   */
  static void write(Backend backend, Op op, int register) {
    switch (op) {
      case NEGATE -> backend.negate();
      case ADD -> backend.add();
      case SUBTRACT -> backend.subtract();
      case MULTIPLY -> backend.multiply();
      case DIVIDE -> backend.divide();
      default -> call(backend, op, register);
    }
  }

  private static void call(Backend backend, Op op, int register) {
    String operands = "(" + "D".repeat(op.arity * backend.kind.parts);
    if (backend.kind == Backend.Kind.DOUBLE) {
      backend.code.callStatic(Type.getInternalName(op.javaClass()), op.javaName(), operands + ")D");
      return;
    }
    backend
        .code
        .push(DoubleDoubleOperations.numberOf(op))
        .object(register)
        .callStatic(
            Type.getInternalName(DoubleDoubleOperations.class),
            "apply",
            operands + "I" + REGISTER + ")D")
        .object(register)
        .get(DoubleDouble.class, "low");
  }
}
