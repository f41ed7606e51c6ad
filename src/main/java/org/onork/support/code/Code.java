package org.onork.support.code;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the body of one method with ASM, in calls that chain. */
public final class Code {
  private final MethodVisitor method;
  private int nextLocal;

  public Code(ClassWriter owner, int access, String name, String descriptor) {
    method = owner.visitMethod(access, name, descriptor, null, null);
    // ASM's count includes "this", which a static method lacks.
    nextLocal =
        (Type.getArgumentsAndReturnSizes(descriptor) >> 2)
            - ((access & Opcodes.ACC_STATIC) == 0 ? 0 : 1);
  }

  /** Starts a class with a constructor that takes nothing. */
  public static ClassWriter newClass(String name, Class<?> parent, Class<?>... interfaces) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String[] names = Arrays.stream(interfaces).map(Type::getInternalName).toArray(String[]::new);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, Type.getInternalName(parent), names);
    Code constructor = new Code(writer, Opcodes.ACC_PUBLIC, "<init>", "()V").object(0);
    constructor.method.visitMethodInsn(
        Opcodes.INVOKESPECIAL, Type.getInternalName(parent), "<init>", "()V", false);
    constructor.end(Opcodes.RETURN);
    return writer;
  }

  /**
   * Defines a hidden class in the package of the lookup. It is unloaded once nothing refers to it.
   */
  public static Class<?> define(MethodHandles.Lookup lookup, byte[] bytes) {
    try {
      return lookup.defineHiddenClass(bytes, true).lookupClass();
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot define generated code.", e);
    }
  }

  public static <T> T instantiate(Class<?> generated, Class<T> type) {
    try {
      var constructor = generated.getConstructor();
      constructor.setAccessible(true);
      return type.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot instantiate generated code.", e);
    }
  }

  public Code op(int... opcodes) {
    Arrays.stream(opcodes).forEach(method::visitInsn);
    return this;
  }

  public Code push(int value) {
    if (value >= 0 && value <= 5) {
      method.visitInsn(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
    return this;
  }

  public Code push(double value) {
    method.visitLdcInsn(value);
    return this;
  }

  public Code push(long value) {
    method.visitLdcInsn(value);
    return this;
  }

  public Code object(int local) {
    return local(Opcodes.ALOAD, local);
  }

  public Code number(int local) {
    return local(Opcodes.DLOAD, local);
  }

  public Code local(int opcode, int local) {
    method.visitVarInsn(opcode, local);
    return this;
  }

  /** Returns the first of so many new locals. A double takes two. */
  public int reserve(int count) {
    nextLocal += count;
    return nextLocal - count;
  }

  /** Returns how many bytes have been written. */
  public int length() {
    Label here = new Label();
    method.visitLabel(here);
    return here.getOffset();
  }

  /** Stores the top of the stack in a new local, and returns its index. */
  public int store(int opcode) {
    int local = reserve(opcode == Opcodes.DSTORE ? 2 : 1);
    method.visitVarInsn(opcode, local);
    return local;
  }

  public Code get(Class<?> owner, String field) {
    return access(Opcodes.GETFIELD, owner, field);
  }

  public Code put(Class<?> owner, String field) {
    return access(Opcodes.PUTFIELD, owner, field);
  }

  /**
   * The compiler cannot check a field that is named in a string, so this does, and takes its type.
   */
  private Code access(int opcode, Class<?> owner, String field) {
    try {
      method.visitFieldInsn(
          opcode,
          Type.getInternalName(owner),
          field,
          Type.getDescriptor(owner.getDeclaredField(field).getType()));
      return this;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("Generated code names a field that is gone.", e);
    }
  }

  public Code call(Class<?> owner, String name, String descriptor) {
    int opcode = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    method.visitMethodInsn(
        opcode, Type.getInternalName(owner), name, descriptor, owner.isInterface());
    return this;
  }

  public Code callStatic(String owner, String name, String descriptor) {
    method.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
    return this;
  }

  /** Writes a block that is skipped if the jump with this opcode is taken. */
  public Code unless(int jump, Runnable block) {
    Label after = new Label();
    method.visitJumpInsn(jump, after);
    block.run();
    method.visitLabel(after);
    return this;
  }

  /** Writes a loop over the indices of an array. The body is given the local of the index. */
  public void loopOver(int array, IntConsumer body) {
    loop(push(0).store(Opcodes.ISTORE), () -> object(array).op(Opcodes.ARRAYLENGTH), body);
  }

  /** Writes a loop that counts a local up to a bound, which the given code pushes. */
  public void loop(int index, Runnable bound, IntConsumer body) {
    Label top = new Label();
    method.visitLabel(top);
    local(Opcodes.ILOAD, index);
    bound.run();
    unless(
        Opcodes.IF_ICMPGE,
        () -> {
          body.accept(index);
          method.visitIincInsn(index, 1);
          method.visitJumpInsn(Opcodes.GOTO, top);
        });
  }

  /** Ends the method with this return instruction. */
  public void end(int opcode) {
    method.visitInsn(opcode);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
