package org.onork.model.trace.bytecode;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.onork.model.syntax.Place;

/**
 * One instruction of a method, in ASM's uniform encoding.
 *
 * @param number the local variable, the small constant or the number of dimensions that it names
 * @param argument its constant, its type, its {@link Member}, its {@link Site}, or its {@link Jump}
 * @param place its line, unless it belongs to a library
 */
public record Instruction(int opcode, int number, Object argument, @Nullable Place place) {
  /** A field or a method, as an instruction names it. */
  public static final class Member {
    public final Class<?> user;
    public final String owner;
    public final String name;
    public final String descriptor;

    /** These three are filled in on first use, since a loop repeats an instruction many times. */
    @Nullable Object resolved;

    private Type @Nullable [] parameters;
    private @Nullable Type result;

    /** The user is the class whose loader gives a meaning to the owner's name. */
    public Member(Class<?> user, String owner, String name, String descriptor) {
      this.user = user;
      this.owner = owner;
      this.name = name;
      this.descriptor = descriptor;
    }

    public Type[] parameters() {
      if (parameters == null) {
        parameters = Type.getArgumentTypes(descriptor);
      }
      return parameters;
    }

    /** The type of a field, or the type that a method returns. */
    public Type result() {
      if (result == null) {
        result = Type.getType(descriptor.substring(descriptor.indexOf(')') + 1));
      }
      return result;
    }

    /** The name as a message gives it, such as {@code Math.random}. */
    public String label() {
      return owner.substring(owner.lastIndexOf('/') + 1) + "." + name;
    }

    @Override
    public String toString() {
      return owner + "." + name + descriptor;
    }
  }

  /**
   * An invokedynamic instruction.
   *
   * @param call its name and type, with the class of its bootstrap method as the owner
   */
  public record Site(Member call, List<Object> constants) {
    public boolean makesLambda() {
      return call.owner.equals("java/lang/invoke/LambdaMetafactory");
    }

    /** For a lambda, the method that is its body. */
    public Handle body() {
      return (Handle) constants.get(1);
    }
  }

  /** The targets of a jump. A switch has one for each of its keys, and then its default. */
  public record Jump(List<Integer> keys, List<Integer> targets) {}
}
