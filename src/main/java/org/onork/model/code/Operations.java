package org.onork.model.code;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.model.syntax.Op;
import org.onork.model.syntax.SpecialFunctions;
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
    String name = op.name().toLowerCase(Locale.ROOT);
    String own = Type.getInternalName(Operations.class);
    switch (op) {
      case NEGATE -> code.op(DNEG);
      case ADD -> code.op(DADD);
      case SUBTRACT -> code.op(DSUB);
      case MULTIPLY -> code.op(DMUL);
      case DIVIDE -> code.op(DDIV);
      case GUARD -> code.callStatic(own, name, descriptor);
      case IF_POSITIVE -> code.callStatic(own, "ifPositive", descriptor);
      case IF_ZERO -> code.callStatic(own, "ifZero", descriptor);
      case IF_DEFINED -> code.callStatic(own, "ifDefined", descriptor);
      case SIGN -> code.callStatic("java/lang/Math", "signum", descriptor);
      case LOG2, ASINH, ERF ->
          code.callStatic(Type.getInternalName(SpecialFunctions.class), name, descriptor);
      default -> code.callStatic("java/lang/Math", name, descriptor);
    }
  }

  static double guard(double x, double y) {
    return x == 0 && y == 0 ? 1 : x;
  }

  static double ifPositive(double condition, double value) {
    return condition > 0 ? value : 0;
  }

  static double ifDefined(double value, double other) {
    return Double.isNaN(other) ? other : value;
  }

  static double ifZero(double condition, double value) {
    return condition == 0 ? value : 0;
  }
}
