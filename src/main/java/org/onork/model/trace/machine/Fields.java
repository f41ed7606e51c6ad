package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.onork.model.syntax.Relation;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Closure;
import org.onork.model.trace.symbol.Refusal;
import org.onork.model.trace.symbol.Symbol;

/** The instructions that make objects and arrays, and that read and write their contents. */
final class Fields {
  /** The primitive types in the order of the operand of NEWARRAY. */
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          boolean.class,
          char.class,
          float.class,
          double.class,
          byte.class,
          short.class,
          int.class,
          long.class);

  private final Machine machine;

  /** The private static fields of classes of the JDK, which their traced initializers fill in. */
  private final Map<Class<?>, Instance> ownStatics = new HashMap<>();

  Fields(Machine machine) {
    this.machine = machine;
  }

  /** The user is the class whose code holds the instruction. */
  void execute(Instruction instruction, Frame path, Class<?> user) {
    int opcode = instruction.opcode();
    if (instruction.argument() instanceof Member member) {
      field(opcode, member, path);
    } else if (opcode >= IALOAD && opcode <= SASTORE) {
      element(opcode, path);
    } else {
      object(instruction, path, user);
    }
  }

  private void object(Instruction instruction, Frame path, Class<?> user) {
    Memory memory = machine.memory;
    Object argument = instruction.argument();
    Supplier<Class<?>> named = () -> machine.classes.named(user, (String) argument);
    switch (instruction.opcode()) {
      case LDC ->
          path.push(
              memory.adopt(
                  argument instanceof Type type
                      ? machine.classes.named(user, type)
                      : argument.toString().intern(),
                  ""));
      case NEW -> path.push(create(named.get()));
      case NEWARRAY ->
          path.push(
              array(
                  PRIMITIVES.get(instruction.number() - T_BOOLEAN).arrayType(),
                  List.of(path.pop())));
      case ANEWARRAY -> path.push(array(named.get().arrayType(), List.of(path.pop())));
      case MULTIANEWARRAY -> {
        path.top -= instruction.number();
        path.push(
            array(
                named.get(),
                List.of(
                    Arrays.copyOfRange(path.slots, path.top, path.top + instruction.number()))));
      }
      case ARRAYLENGTH -> path.push(instance(path.pop()).length());
      case INSTANCEOF -> path.push(isInstance(path.pop(), named.get()) ? 1 : 0);
      case ATHROW -> throw new Interruption.Thrown(instance(path.pop()).type);
      case MONITORENTER, MONITOREXIT -> path.pop();
      // A cast that fails in Java also fails in the check of the finished model.
      case CHECKCAST -> {}
      default -> throw new Refusal("it has the obsolete instruction " + instruction.opcode());
    }
  }

  /** An exception is made only to be thrown, so its message need not be followed. */
  Object create(Class<?> type) {
    if (Throwable.class.isAssignableFrom(type)) {
      throw new Interruption.Thrown(type);
    }
    return JdkObjects.opaque(type)
        .<Object>map(machine.symbols::unknown)
        .orElseGet(() -> machine.memory.allocate(type));
  }

  Instance array(Class<?> type, List<Object> lengths) {
    int[] sizes =
        lengths.stream()
            .mapToInt(length -> machine.whole(length, "the length of an array"))
            .toArray();
    if (sizes[0] < 0) {
      throw new Interruption.Thrown(NegativeArraySizeException.class);
    }
    Instance array = machine.memory.allocateArray(type, sizes[0]);
    for (int i = 0; sizes.length > 1 && i < sizes[0]; i++) {
      machine.memory.write(
          array, i, array(type.getComponentType(), lengths.subList(1, sizes.length)));
    }
    return array;
  }

  private void element(int opcode, Frame path) {
    boolean stores = opcode >= IASTORE;
    int variant = opcode - (stores ? IASTORE : IALOAD);
    boolean wide = variant == 1 || variant == 3;
    Object value = stores ? path.pop(wide) : Blank.EMPTY;
    int index = machine.whole(path.pop(), "an index");
    Instance array = instance(path.pop());
    if (index < 0 || index >= array.length()) {
      throw new Interruption.Thrown(ArrayIndexOutOfBoundsException.class);
    }
    if (stores) {
      machine.memory.write(array, index, value);
    } else {
      path.push(machine.memory.read(array, index), wide);
    }
  }

  private void field(int opcode, Member member, Frame path) {
    Classes.Variable variable = machine.classes.variable(member);
    boolean wide = member.result().getSize() == 2;
    boolean stores = opcode == PUTFIELD || opcode == PUTSTATIC;
    Object value = stores ? path.pop(wide) : Blank.EMPTY;
    Instance object = opcode >= GETFIELD ? instance(path.pop()) : staticsOf(variable.field());
    if (stores) {
      machine.memory.write(object, variable.index(), value);
    } else {
      path.push(machine.memory.read(object, variable.index()), wide);
    }
  }

  private Instance staticsOf(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (!Classes.isJdk(owner) || Modifier.isPublic(field.getModifiers())) {
      return machine.memory.staticsOf(owner);
    }
    Instance statics = ownStatics.get(owner);
    if (statics == null) {
      statics = machine.memory.allocate(owner, Classes.declaredFields(owner, true));
      ownStatics.put(owner, statics);
      Routine initializer = machine.classes.routines(owner).get("<clinit>()V");
      if (initializer != null) {
        machine.run(initializer, List.of());
      }
    }
    return statics;
  }

  Instance instance(Object value) {
    Object found = machine.definite(value);
    if (found instanceof Instance instance) {
      return instance;
    }
    throw found instanceof Symbol unknown
        ? machine.unusable(unknown)
        : new Interruption.Thrown(NullPointerException.class);
  }

  /** Returns the class of a value that is not null. */
  Class<?> classOf(Object value) {
    Object found = machine.definite(value);
    return found instanceof Boxed boxed
        ? boxed.type()
        : found instanceof Closure closure ? closure.type() : instance(found).type;
  }

  boolean isInstance(Object value, Class<?> type) {
    return machine.definite(value) != Blank.NULL && type.isAssignableFrom(classOf(value));
  }

  boolean areSame(Object first, Object second) {
    Object left = machine.definite(first);
    Object right = machine.definite(second);
    if (left instanceof Symbol || right instanceof Symbol) {
      Symbol unknown = (Symbol) (left instanceof Symbol ? left : right);
      return machine.holds(machine.symbols.compare(Relation.EQUAL, unknown, machine.symbols.zero));
    }
    boolean blended =
        Stream.of(left, right)
            .anyMatch(value -> value instanceof Instance object && object.isBlended());
    if (blended && left != right && left != Blank.NULL && right != Blank.NULL) {
      throw new Refusal("it compares the identity of an object that a branch on t or y has chosen");
    }
    return left == right;
  }
}
