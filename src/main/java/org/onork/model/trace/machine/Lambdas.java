package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.heap.Instance;
import org.onork.model.trace.heap.Memory;
import org.onork.model.trace.heap.Value.Closure;
import org.onork.model.trace.symbol.Refusal;
import org.onork.model.trace.symbol.Symbol;

/** Makes and applies lambdas, and finds the code of those that existed before the trace. */
final class Lambdas {
  private static final int TRIALS = 4;

  private final Machine machine;
  private final IdentityHashMap<Instruction.Site, Member> bodies = new IdentityHashMap<>();
  private final Map<Instance, Closure> known = new HashMap<>();

  Lambdas(Machine machine) {
    this.machine = machine;
  }

  Closure create(Instruction.Site site, List<Object> captured) {
    Class<?> user = site.call().user;
    Handle handle = site.body();
    Member body =
        bodies.computeIfAbsent(
            site, key -> new Member(user, handle.getOwner(), handle.getName(), handle.getDesc()));
    return new Closure(
        machine.classes.named(user, site.call().result()), handle.getTag(), body, captured);
  }

  Object apply(Closure closure, Member called, List<Object> arguments) {
    List<Object> all = new ArrayList<>(closure.captured());
    Member body = closure.body();
    if (closure.kind() == H_NEWINVOKESPECIAL) {
      all.add(0, machine.fields.create(machine.classes.named(body.user, body.owner)));
    }
    int leading = all.size();
    all.addAll(arguments);
    int opcode =
        closure.kind() == H_INVOKESTATIC
            ? INVOKESTATIC
            : closure.kind() == H_INVOKEVIRTUAL || closure.kind() == H_INVOKEINTERFACE
                ? INVOKEVIRTUAL
                : INVOKESPECIAL;
    Object result = machine.invoker.adapted(opcode, body, called, all, leading);
    return closure.kind() == H_NEWINVOKESPECIAL ? all.get(0) : result;
  }

  /** Returns the one abstract method of the functional interface that a class implements. */
  static Member soleMethod(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getInterfaces()))
        .flatMap(each -> Stream.of(each.getMethods()))
        .filter(
            method ->
                Modifier.isAbstract(method.getModifiers())
                    && method.getDeclaringClass().getPackageName().equals("java.util.function"))
        .map(
            method ->
                new Member(
                    type,
                    Type.getInternalName(method.getDeclaringClass()),
                    method.getName(),
                    Type.getMethodDescriptor(method)))
        .findFirst()
        .orElseThrow(() -> new Refusal("it gives a " + type.getName() + " to a stream"));
  }

  /** Returns a lambda of the real program, with the values that it has captured. */
  Closure read(Instance lambda) {
    Closure closure = known.get(lambda);
    if (closure == null) {
      Object original = Objects.requireNonNull(lambda.original);
      Class<?> host = hostOf(lambda.type);
      Handle handle =
          original instanceof Serializable
              ? serializedBody(original)
              : bodyFromSites(original, host);
      closure = closure(lambda, handle, host);
      known.put(lambda, closure);
    }
    return closure;
  }

  private Closure closure(Instance lambda, Handle handle, Class<?> host) {
    Member body = new Member(host, handle.getOwner(), handle.getName(), handle.getDesc());
    return new Closure(
        lambda.type.getInterfaces()[0], handle.getTag(), body, captured(lambda, handle, body));
  }

  private Class<?> hostOf(Class<?> lambda) {
    int end = lambda.getName().indexOf("$$Lambda");
    if (end < 0) {
      throw new Refusal("it calls " + lambda.getName() + ", which was generated at run time");
    }
    return machine.classes.named(lambda, lambda.getName().substring(0, end));
  }

  /** The method that serializes a lambda is generated, and so runs none of the user's code. */
  private static Handle serializedBody(Object lambda) {
    try {
      var replace = lambda.getClass().getDeclaredMethod("writeReplace");
      if (!replace.trySetAccessible()) {
        throw Memory.closed(lambda.getClass());
      }
      SerializedLambda form = (SerializedLambda) replace.invoke(lambda);
      return new Handle(
          form.getImplMethodKind(),
          form.getImplClass(),
          form.getImplMethodName(),
          form.getImplMethodSignature(),
          false);
    } catch (ReflectiveOperationException e) {
      throw new Refusal("the code of one of its lambdas cannot be found (" + e + ")");
    }
  }

  /** Any other lambda is known only by its interface and by the types that it has captured. */
  private Handle bodyFromSites(Object original, Class<?> host) {
    Class<?> lambda = original.getClass();
    String descriptor =
        Type.getMethodDescriptor(
            Type.getType(lambda.getInterfaces()[0]),
            capturedFields(lambda).stream()
                .map(field -> Type.getType(field.getType()))
                .toArray(Type[]::new));
    List<Handle> candidates =
        machine.classes.routines(host).values().stream()
            .flatMap(routine -> routine.body().instructions().stream())
            .flatMap(
                instruction ->
                    instruction.argument() instanceof Instruction.Site site
                            && site.makesLambda()
                            && site.call().descriptor.equals(descriptor)
                        ? Stream.of(site.body())
                        : Stream.empty())
            .distinct()
            .toList();
    if (candidates.size() > 1) {
      candidates =
          candidates.stream().filter(candidate -> mayBe(original, candidate, host)).toList();
    }
    if (candidates.size() != 1) {
      throw new Refusal(
          "it calls a "
              + lambda.getInterfaces()[0].getSimpleName()
              + " that cannot be told from the other lambdas of that type in "
              + host.getName()
              + ". Give those an interface that extends Serializable, or create them within f");
    }
    return candidates.get(0);
  }

  /**
   * Returns false only if a lambda on doubles gives another value than this body would. So its true
   * body always passes. The body runs on a machine of its own, and changes nothing.
   */
  private static boolean mayBe(Object lambda, Handle handle, Class<?> host) {
    var sole =
        Stream.of(lambda.getClass().getInterfaces()[0].getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .toList();
    if (sole.size() != 1
        || !Type.getMethodDescriptor(sole.get(0)).matches("\\(D*\\)D")
        || !sole.get(0).trySetAccessible()) {
      return true;
    }
    Member called = new Member(host, "", "", Type.getMethodDescriptor(sole.get(0)));
    Random random = new Random(1);
    try {
      for (int trial = 0; trial < TRIALS; trial++) {
        List<Double> point = random.doubles(called.parameters().length, -1, 3).boxed().toList();
        Machine machine = new Machine(true);
        Lambdas lambdas = new Lambdas(machine);
        Closure closure =
            lambdas.closure((Instance) machine.memory.adopt(lambda, ""), handle, host);
        Object traced =
            lambdas.apply(
                closure, called, point.stream().<Object>map(machine.symbols::number).toList());
        double real = (Double) sole.get(0).invoke(lambda, point.toArray());
        if (traced instanceof Symbol symbol
            && !symbol.varies()
            && Math.abs(symbol.value - real) > 1e-9 * Math.abs(real)
            && machine.dropped.isEmpty()
            && machine.memory.isUnchanged()) {
          return false;
        }
      }
    } catch (Refusal | Interruption | ReflectiveOperationException undecided) {
      return true;
    }
    return true;
  }

  private static List<Field> capturedFields(Class<?> lambda) {
    return Classes.declaredFields(lambda, false).stream()
        .sorted(
            Comparator.comparingInt((Field field) -> field.getName().length())
                .thenComparing(Field::getName))
        .toList();
  }

  /** A captured variable keeps its name if the compiler has recorded it. */
  private List<Object> captured(Instance lambda, Handle handle, Member body) {
    boolean named = handle.getName().startsWith("lambda$") && !Classes.isLibrary(body.user);
    Map<Integer, String> names =
        named ? machine.classes.routine(body).body().localNames() : Map.of();
    List<Object> values = new ArrayList<>();
    int slot = 0;
    for (Field field : capturedFields(lambda.type)) {
      String name = names.getOrDefault(slot, "this");
      Object value = Memory.valueOf(field, Objects.requireNonNull(lambda.original));
      boolean unnamed = name.equals("this");
      values.add(
          field.getType().isPrimitive()
              ? machine.memory.adoptPrimitive(
                  Objects.requireNonNull(value), unnamed ? "" : Instance.join(lambda.path, name))
              : machine.memory.adopt(
                  value, unnamed ? lambda.path : Instance.join(lambda.path, name)));
      slot += Type.getType(field.getType()).getSize();
    }
    return values;
  }
}
