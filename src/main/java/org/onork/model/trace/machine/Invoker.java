package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.objectweb.asm.Type;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Closure;
import org.onork.model.trace.symbol.Symbol;

/**
 * The instructions that call methods. It finds the code that a call means, or what stands in for
 * it.
 */
final class Invoker {
  private final Machine machine;
  private final Lambdas lambdas;
  private final Intrinsics intrinsics;
  private final JdkObjects jdk;
  private final Map<Routine, Optional<Function<List<Object>, Object>>> replacements =
      new HashMap<>();

  Invoker(Machine machine) {
    this.machine = machine;
    lambdas = new Lambdas(machine);
    intrinsics = new Intrinsics(machine);
    jdk = new JdkObjects(machine);
  }

  void execute(Instruction instruction, Frame path) {
    Member member =
        instruction.argument() instanceof Instruction.Site site
            ? site.call()
            : (Member) instruction.argument();
    int receivers =
        instruction.opcode() >= INVOKEVIRTUAL
                && instruction.opcode() != INVOKESTATIC
                && instruction.opcode() != INVOKEDYNAMIC
            ? 1
            : 0;
    Object[] arguments = new Object[receivers + member.parameters().length];
    for (int k = arguments.length - 1; k >= 0; k--) {
      arguments[k] = path.pop(k >= receivers && member.parameters()[k - receivers].getSize() == 2);
    }
    Object result =
        instruction.argument() instanceof Instruction.Site site
            ? link(site, List.of(arguments))
            : invoke(instruction.opcode(), member, Arrays.asList(arguments));
    if (member.result().getSize() > 0) {
      path.push(result, member.result().getSize() == 2);
    }
  }

  private Object link(Instruction.Site site, List<Object> arguments) {
    if (site.makesLambda()) {
      return lambdas.create(site, arguments);
    }
    if (!site.call().name.equals("typeSwitch")
        || !site.constants().stream().allMatch(Type.class::isInstance)) {
      return machine.symbols.unknown("it needs the result of " + site.call().label());
    }
    int chosen = machine.whole(arguments.get(1), "a case");
    while (chosen < site.constants().size()
        && !machine.fields.isInstance(
            arguments.get(0),
            machine.classes.named(site.call().user, (Type) site.constants().get(chosen)))) {
      chosen++;
    }
    return machine.definite(arguments.get(0)) == Blank.NULL ? -1 : chosen;
  }

  /**
   * Calls a method as the instruction with this opcode does. Any receiver is the first argument.
   */
  Object invoke(int opcode, Member member, List<Object> arguments) {
    Routine declared = machine.classes.routine(member);
    if (opcode == INVOKESTATIC) {
      return call(declared, arguments);
    }
    Object receiver = machine.definite(arguments.get(0));
    arguments.set(0, receiver);
    if (receiver == Blank.NULL) {
      throw new Interruption.Thrown(NullPointerException.class);
    }
    if (receiver instanceof Symbol unknown) {
      return jdk.unfollowed(member, arguments, unknown);
    }
    if (opcode == INVOKESPECIAL || StandIns.isOfStreams(declared)) {
      return call(declared, arguments);
    }
    if (receiver instanceof Instance object && object.original != null) {
      Optional<Object> substitute =
          object.type.isHidden() ? Optional.of(lambdas.read(object)) : jdk.copyOf(object);
      substitute.ifPresent(value -> arguments.set(0, value));
    }
    return dispatch(declared, arguments);
  }

  private Object dispatch(Routine declared, List<Object> arguments) {
    Object receiver = arguments.get(0);
    Class<?> type = machine.fields.classOf(receiver);
    boolean fits = declared.owner.isAssignableFrom(type);
    Routine routine = fits ? machine.classes.override(type, declared) : declared;
    if (receiver instanceof Closure closure && routine.isAbstract()) {
      return lambdas.apply(closure, declared.member, arguments.subList(1, arguments.size()));
    }
    if (!fits) {
      // The stand-ins for streams call every kind of function through a few interfaces of their
      // own.
      return adapted(INVOKEINTERFACE, Lambdas.soleMethod(type), declared.member, arguments, 1);
    }
    boolean hidden =
        receiver instanceof Boxed
            || (receiver instanceof Instance object
                && object.original != null
                && !type.isArray()
                && Classes.isJdk(routine.owner)
                && routine.owner != Object.class
                && !routine.owner.isInterface());
    return hidden ? jdk.call(routine, arguments) : call(routine, arguments);
  }

  private Object call(Routine routine, List<Object> arguments) {
    Optional<Function<List<Object>, Object>> replacement = replacements.get(routine);
    if (replacement == null) {
      replacement = intrinsics.find(routine).or(() -> standIn(routine));
      replacements.put(routine, replacement);
    }
    if (replacement.isPresent()) {
      return replacement.get().apply(arguments);
    }
    return routine.isNative()
            || (routine.isStatic() && JdkObjects.opaque(routine.owner).isPresent())
        ? jdk.call(routine, arguments)
        : machine.run(routine, arguments);
  }

  private Optional<Function<List<Object>, Object>> standIn(Routine routine) {
    return StandIns.find(machine.classes, routine)
        .map(
            standIn ->
                arguments ->
                    adapted(
                        INVOKESTATIC,
                        standIn.member,
                        routine.member,
                        arguments,
                        routine.isStatic() ? 0 : 1));
  }

  /**
   * Calls a method in place of another, and boxes and unboxes where their types differ.
   *
   * @param leading the number of arguments that precede the parameters of the method that was
   *     called
   */
  Object adapted(int opcode, Member target, Member called, List<Object> arguments, int leading) {
    List<Object> converted = new ArrayList<>(arguments);
    int shift = arguments.size() - target.parameters().length;
    for (int k = leading; k < arguments.size(); k++) {
      Type wanted = k < shift ? Type.getType(Object.class) : target.parameters()[k - shift];
      converted.set(k, coerce(arguments.get(k), called.parameters()[k - leading], wanted));
    }
    Object result = invoke(opcode, target, converted);
    return called.result().getSize() == 0 || target.result().getSize() == 0
        ? Blank.EMPTY
        : coerce(result, target.result(), called.result());
  }

  private Object coerce(Object value, Type from, Type to) {
    boolean fromPrimitive = from.getSort() < Type.ARRAY;
    if (to.getSort() >= Type.ARRAY) {
      return fromPrimitive ? new Boxed(Intrinsics.wrapper(from), value) : value;
    }
    if (!fromPrimitive) {
      return intrinsics.unbox(value, to);
    }
    return from.equals(to)
        ? value
        : machine.numbers.convert(
            value, from.getDescriptor().charAt(0), to.getDescriptor().charAt(0));
  }
}
