package org.onork.model.trace.machine;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Closure;
import org.onork.model.trace.symbol.Symbol;

/**
 * Deals with the objects of the JDK that existed before the trace, whose fields Java hides, and
 * with native code. A collection is copied, and a value such as a string is asked directly. The
 * result of any other call is unknown, which matters only if a slope comes to depend on it.
 */
final class JdkObjects {
  /** The classes whose methods change nothing, and may therefore be called for real. */
  private static final List<Class<?>> VALUES =
      List.of(
          String.class,
          Enum.class,
          Class.class,
          Double.class,
          Float.class,
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          Character.class,
          Boolean.class,
          BigDecimal.class,
          BigInteger.class,
          Optional.class,
          OptionalDouble.class,
          OptionalInt.class,
          Duration.class,
          StrictMath.class);

  /** The calls whose arguments are only shown, and not changed. */
  private static final Pattern OUTPUT =
      Pattern.compile("print.*|format|append|log|fine.*|info|warning|severe|<init>");

  private final Machine machine;
  private final Map<Instance, Object> copies = new HashMap<>();

  JdkObjects(Machine machine) {
    this.machine = machine;
  }

  /** Returns why the code of a class is not traced, if it is not. */
  static Optional<String> opaque(Class<?> type) {
    if (RandomGenerator.class.isAssignableFrom(type)) {
      return Optional.of("it uses a random number");
    }
    boolean other =
        Classes.isJdk(type)
            && type.getName()
                .matches(
                    "java\\.(lang\\.(String|System|Thread).*|(io|nio|net|text|time|util\\.(concurrent|logging))\\..*)");
    return other
        ? Optional.of("it needs a result of " + type.getName() + ", which is not traced")
        : Optional.empty();
  }

  /**
   * Returns a traced copy of a collection or a map of the JDK. It is read by its public methods.
   */
  Optional<Object> copyOf(Instance object) {
    Object original = object.original;
    if (!Classes.isJdk(object.type)
        || !(original instanceof Collection || original instanceof Map)) {
      return Optional.empty();
    }
    if (!copies.containsKey(object)) {
      copies.put(
          object,
          machine.memory.inherit(
              () ->
                  original instanceof Map<?, ?> map
                      ? copyOf(map, object.path)
                      : copyOf((Collection<?>) original, object.path)));
    }
    return Optional.ofNullable(copies.get(object));
  }

  private Object copyOf(Collection<?> collection, String path) {
    String kind =
        collection instanceof Set ? "set" : collection instanceof Queue ? "queue" : "list";
    return standIn(kind, machine.memory.adopt(collection.toArray(), path));
  }

  /** A value whose key is a word is named like a field. */
  private Object copyOf(Map<?, ?> map, String path) {
    Memory memory = machine.memory;
    Instance entries = memory.allocateArray(Object[].class, 2 * map.size());
    int slot = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key =
          entry.getKey() instanceof Enum<?> constant
              ? constant.name()
              : entry.getKey() instanceof String word ? word : "";
      memory.write(
          entries,
          slot,
          entry.getKey() instanceof Double number
              ? new Boxed(Double.class, machine.symbols.number(number))
              : memory.adopt(entry.getKey(), ""));
      memory.write(
          entries,
          slot + 1,
          memory.adopt(
              entry.getValue(),
              key.matches("\\p{L}\\w*")
                  ? Instance.join(path, key)
                  : (path.isEmpty() ? "values" : path) + "[" + slot / 2 + "]"));
      slot += 2;
    }
    return standIn(
        map instanceof NavigableMap<?, ?> sorted && sorted.comparator() == null
            ? "sortedMap"
            : "map",
        entries);
  }

  private Object standIn(String name, Object items) {
    return machine.run(
        Objects.requireNonNull(
            StandIns.routines(machine.classes, "Copies")
                .get(name + "([Ljava/lang/Object;)Ljava/lang/Object;")),
        List.of(items));
  }

  /** Makes a call whose code cannot be traced. */
  Object call(Routine routine, List<Object> given) {
    Member member = routine.member;
    List<Object> arguments = given.stream().map(machine::definite).toList();
    if (!routine.isStatic()
        && arguments.get(0) instanceof Boxed boxed
        && member.name.endsWith("Value")) {
      return new Intrinsics(machine).unbox(boxed, member.result());
    }
    boolean harmless =
        VALUES.contains(routine.owner)
            || (routine.owner == ThreadLocal.class && member.name.equals("get"));
    if (harmless && arguments.stream().allMatch(JdkObjects::isReal)) {
      return forReal(routine, arguments);
    }
    String reason =
        harmless && routine.isNative()
            ? "it works on the bits of a number that depends on t or y"
            : opaque(routine.owner)
                .orElse(
                    "it needs the result of "
                        + member.label()
                        + (routine.isNative()
                            ? ", which is native code"
                            : ", whose state Java hides"));
    return unfollowed(member, arguments, machine.symbols.unknown(reason));
  }

  /** Leaves a call out. That is refused if it could change an object that the trace follows. */
  Object unfollowed(Member member, List<Object> arguments, Symbol result) {
    boolean mayChange =
        arguments.stream()
            .anyMatch(
                value ->
                    value instanceof Closure
                        || (value instanceof Instance object
                            && (object.original == null
                                || object.type.isArray()
                                || !Classes.isJdk(object.type))));
    if (mayChange && !OUTPUT.matcher(member.name).matches()) {
      throw machine.unusable(result);
    }
    if (!member.owner.startsWith("java/lang/String")) {
      machine.drop("the call of " + member.label());
    }
    return result;
  }

  private static boolean isReal(Object value) {
    if (value instanceof Boxed boxed) {
      return isReal(boxed.content());
    }
    return value instanceof Instance object
        ? object.original != null && !object.type.isArray()
        : value instanceof Symbol symbol
            ? !symbol.varies()
            : value instanceof Number || value == Blank.NULL;
  }

  private Object forReal(Routine routine, List<Object> arguments) {
    MethodType type = MethodType.fromMethodDescriptorString(routine.member.descriptor, null);
    int receivers = routine.isStatic() ? 0 : 1;
    try {
      @Nullable Object[] real = new Object[type.parameterCount()];
      Arrays.setAll(real, k -> real(arguments.get(k + receivers), type.wrap().parameterType(k)));
      Object result =
          routine
              .owner
              .getMethod(routine.member.name, type.parameterArray())
              .invoke(receivers == 0 ? null : real(arguments.get(0), routine.owner), real);
      return type.returnType() == void.class
          ? Blank.EMPTY
          : type.returnType().isPrimitive()
              ? machine.memory.adoptPrimitive(result, "")
              : machine.memory.adopt(result, "");
    } catch (InvocationTargetException e) {
      throw new Interruption.Thrown(Objects.requireNonNullElse(e.getCause(), e).getClass());
    } catch (ReflectiveOperationException e) {
      return machine.symbols.unknown(
          "it needs the result of " + routine.member.label() + ", which Java hides");
    }
  }

  private @Nullable Object real(Object value, Class<?> type) {
    if (value instanceof Boxed boxed) {
      return real(boxed.content(), boxed.type());
    }
    if (value instanceof Integer small && type != Integer.class) {
      return type == Boolean.class
          ? (Object) (small != 0)
          : type == Character.class
              ? (Object) (char) small.intValue()
              : type == Byte.class ? (Object) small.byteValue() : (Object) small.shortValue();
    }
    if (value instanceof Symbol symbol) {
      return machine.symbols.pin(symbol);
    }
    return value instanceof Instance object ? object.original : value == Blank.NULL ? null : value;
  }
}
