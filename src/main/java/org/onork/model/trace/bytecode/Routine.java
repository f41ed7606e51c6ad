package org.onork.model.trace.bytecode;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** A method of a loaded class. Its code is read when it is first needed. */
public final class Routine {
  /** An entry of the table of exception handlers. A handler for any exception has no type. */
  public record Handler(int from, int to, int target, @Nullable String type) {}

  /**
   * The code of a method.
   *
   * @param localNames the names of the parameters by their slots, if the compiler has kept them
   * @param loopEnds for the first instruction of each loop, the last
   */
  public record Body(
      Class<?> owner,
      List<Instruction> instructions,
      List<Handler> handlers,
      int locals,
      int stack,
      Map<Integer, String> localNames,
      Map<Integer, Integer> loopEnds) {}

  public final Class<?> owner;
  public final Instruction.Member member;
  final int access;
  private final ClassReader file;
  private @Nullable Body body;

  Routine(Class<?> owner, int access, String name, String descriptor, ClassReader file) {
    this.owner = owner;
    this.access = access;
    this.file = file;
    member = new Instruction.Member(owner, Type.getInternalName(owner), name, descriptor);
  }

  public boolean isStatic() {
    return Modifier.isStatic(access);
  }

  public boolean isAbstract() {
    return Modifier.isAbstract(access);
  }

  public boolean isNative() {
    return Modifier.isNative(access);
  }

  public Body body() {
    if (body == null) {
      body = BodyReader.read(file, this);
    }
    return body;
  }
}
