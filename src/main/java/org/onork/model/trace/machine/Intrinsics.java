package org.onork.model.trace.machine;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.onork.model.operation.Op;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Choice;
import org.onork.model.trace.symbol.Symbol;

/**
 * The methods that the trace computes itself: mathematical functions, boxing, and copies of arrays.
 */
final class Intrinsics {
  /** The classes with the functions of {@link Math}. */
  static final Set<String> MATHS =
      Set.of(
          "java.lang.Math",
          "java.lang.StrictMath",
          "org.apache.commons.math3.util.FastMath",
          "org.hipparchus.util.FastMath");

  private static final Set<String> ERROR_FUNCTIONS =
      Set.of("org.apache.commons.math3.special.Erf", "org.hipparchus.special.Erf");

  private static final Map<String, Op> FUNCTIONS =
      Stream.of(
              Op.SQRT, Op.CBRT, Op.EXP, Op.EXPM1, Op.LOG, Op.LOG1P, Op.LOG10, Op.SIN, Op.COS,
              Op.TAN, Op.ASIN, Op.ACOS, Op.ATAN, Op.ATAN2, Op.SINH, Op.COSH, Op.TANH, Op.ASINH,
              Op.ERF, Op.ABS, Op.SIGN, Op.FLOOR, Op.MIN, Op.MAX, Op.POW, Op.HYPOT)
          .collect(
              Collectors.toMap(
                  op ->
                      (op == Op.SIGN ? "signum" : op.name().toLowerCase(Locale.ROOT))
                          + "("
                          + "D".repeat(op.arity)
                          + ")D",
                  op -> op));

  private final Machine machine;

  Intrinsics(Machine machine) {
    this.machine = machine;
  }

  static Class<?> wrapper(Type primitive) {
    return MethodType.fromMethodDescriptorString("()" + primitive.getDescriptor(), null)
        .wrap()
        .returnType();
  }

  /** Returns what computes a method from its arguments, if it is one of these. */
  Optional<Function<List<Object>, Object>> find(Routine routine) {
    Member member = routine.member;
    String owner = routine.owner.getName();
    Op op = FUNCTIONS.get(member.name + member.descriptor);
    if (op != null && (MATHS.contains(owner) || ERROR_FUNCTIONS.contains(owner))) {
      return Optional.of(
          arguments ->
              op.arity == 1
                  ? machine.symbols.apply(op, number(arguments, 0))
                  : machine.symbols.apply(op, number(arguments, 0), number(arguments, 1)));
    }
    if (member.name.equals("valueOf")
        && member.parameters().length == 1
        && member.parameters()[0].getSort() < Type.ARRAY
        && wrapper(member.parameters()[0]) == routine.owner) {
      return Optional.of(arguments -> new Boxed(routine.owner, arguments.get(0)));
    }
    return Optional.ofNullable(
        other(
            (MATHS.contains(owner)
                    ? "Math"
                    : Classes.isLibrary(routine.owner) ? routine.owner.getSimpleName() : "")
                + "."
                + member.name,
            routine));
  }

  private @Nullable Function<List<Object>, Object> other(String name, Routine routine) {
    Memory memory = machine.memory;
    return switch (name) {
      case "Math.random" -> arguments -> machine.symbols.unknown("it uses a random number");
      case "Math.sinCos" ->
          routine.member.descriptor.startsWith("(D)")
              ? arguments -> sineAndCosine(routine, number(arguments, 0))
              : null;
      case "Double.isFinite" ->
          arguments ->
              Choice.truth(machine.symbols, machine.comparisons.isFinite(number(arguments, 0)));
      case "Maths.hasMinusSign" ->
          arguments ->
              Choice.truth(machine.symbols, machine.comparisons.hasMinusSign(number(arguments, 0)));
      case "Object.getClass" ->
          arguments -> memory.adopt(machine.fields.classOf(arguments.get(0)), "");
      case "Object.hashCode", "System.identityHashCode" ->
          arguments -> System.identityHashCode(arguments.get(0));
      case "Object.clone" -> arguments -> copy(machine.fields.instance(arguments.get(0)));
      case "System.arraycopy" -> this::copyRange;
      case "Array.newArray" ->
          arguments ->
              machine.fields.array(
                  ((Class<?>)
                          Objects.requireNonNull(
                              machine.fields.instance(arguments.get(0)).original))
                      .arrayType(),
                  arguments.subList(1, 2));
      case "Array.getLength" -> arguments -> machine.fields.instance(arguments.get(0)).length();
      default -> null;
    };
  }

  private Symbol number(List<Object> arguments, int index) {
    return (Symbol) machine.definite(arguments.get(index));
  }

  private Object sineAndCosine(Routine routine, Symbol angle) {
    Instance pair =
        machine.memory.allocate(machine.classes.named(routine.owner, routine.member.result()));
    List<Field> fields = machine.classes.fields(pair.type);
    for (int slot = 0; slot < fields.size(); slot++) {
      machine.memory.write(
          pair,
          slot,
          machine.symbols.apply(fields.get(slot).getName().equals("sin") ? Op.SIN : Op.COS, angle));
    }
    return pair;
  }

  /** Returns the content of a wrapper, as a primitive type. */
  Object unbox(Object value, Type to) {
    Object found = machine.definite(value);
    if (!(found instanceof Boxed boxed)) {
      return found instanceof Symbol ? found : machine.fields.instance(found);
    }
    return boxed.type() == wrapper(to)
        ? boxed.content()
        : machine.numbers.convert(
            boxed.content(),
            boxed.type() == Double.class ? 'D' : 'J',
            to.getDescriptor().charAt(0));
  }

  private Instance copy(Instance object) {
    Memory memory = machine.memory;
    Instance copy =
        object.type.isArray()
            ? memory.allocateArray(object.type, object.length())
            : memory.allocate(object.type);
    for (int slot = 0; slot < object.length(); slot++) {
      memory.write(copy, slot, memory.read(object, slot));
    }
    return copy;
  }

  private Object copyRange(List<Object> arguments) {
    Instance source = machine.fields.instance(arguments.get(0));
    int from = machine.whole(arguments.get(1), "an index");
    Instance target = machine.fields.instance(arguments.get(2));
    int to = machine.whole(arguments.get(3), "an index");
    int count = machine.whole(arguments.get(4), "the length of a copy");
    if (from < 0
        || to < 0
        || count < 0
        || count > source.length() - from
        || count > target.length() - to) {
      throw new Interruption.Thrown(ArrayIndexOutOfBoundsException.class);
    }
    Object[] values = new Object[count];
    for (int k = 0; k < count; k++) {
      machine.count();
      values[k] = machine.memory.read(source, from + k);
    }
    for (int k = 0; k < count; k++) {
      machine.memory.write(target, to + k, values[k]);
    }
    return Blank.EMPTY;
  }
}
