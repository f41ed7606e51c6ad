package org.onork.model.trace.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.symbol.Refusal;

/** Finds classes, fields and methods by the rules of the JVM, and remembers them for one trace. */
public final class Classes {
  private static final List<String> LIBRARIES =
      List.of(
          "org.apache.commons.",
          "org.hipparchus.",
          "org.onork.commons.CommonsMath",
          "org.onork.hipparchus.Hipparchus",
          "org.onork.model.trace.standin.");

  /** A field, with its index among the instance fields or the static fields of its class. */
  public record Variable(Field field, int index) {}

  private record Selection(Class<?> receiver, Routine declared) {}

  private final Map<Class<?>, Map<String, Class<?>>> named = new HashMap<>();
  private final Map<Class<?>, Map<String, Routine>> routines = new HashMap<>();
  private final Map<Class<?>, List<Field>> instanceFields = new HashMap<>();
  private final Map<Selection, Routine> selected = new HashMap<>();

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }

  /** Whether a message should name the line that calls this class, and not a line within it. */
  public static boolean isLibrary(Class<?> type) {
    String name = type.getNestHost().getName();
    return isJdk(type)
        || LIBRARIES.stream()
            .anyMatch(each -> each.endsWith(".") ? name.startsWith(each) : name.equals(each));
  }

  /** The class that an internal name stands for in the code of another class. */
  public Class<?> named(Class<?> user, String name) {
    return named
        .computeIfAbsent(user, key -> new HashMap<>())
        .computeIfAbsent(name, key -> load(user, name));
  }

  public Class<?> named(Class<?> user, Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> boolean.class;
      case Type.CHAR -> char.class;
      case Type.BYTE -> byte.class;
      case Type.SHORT -> short.class;
      case Type.INT -> int.class;
      case Type.FLOAT -> float.class;
      case Type.LONG -> long.class;
      case Type.DOUBLE -> double.class;
      default -> named(user, type.getInternalName());
    };
  }

  private static Class<?> load(Class<?> user, String name) {
    try {
      return Class.forName(name.replace('/', '.'), false, user.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new Refusal("it needs the class " + name.replace('/', '.') + ", which is missing");
    }
  }

  /** The instance fields of a class, beginning with those that it inherits. */
  public List<Field> fields(Class<?> type) {
    List<Field> fields = instanceFields.get(type);
    if (fields == null) {
      Class<?> parent = type.getSuperclass();
      fields = new ArrayList<>(parent == null ? List.of() : fields(parent));
      fields.addAll(declaredFields(type, false));
      instanceFields.put(type, fields);
    }
    return fields;
  }

  public static List<Field> declaredFields(Class<?> type, boolean statics) {
    return Stream.of(type.getDeclaredFields())
        .filter(field -> Modifier.isStatic(field.getModifiers()) == statics)
        .toList();
  }

  public Variable variable(Member member) {
    if (member.resolved == null) {
      Field field =
          ancestry(named(member.user, member.owner)).stream()
              .flatMap(type -> Stream.of(type.getDeclaredFields()))
              .filter(each -> each.getName().equals(member.name))
              .findFirst()
              .orElseThrow(() -> new Refusal("it reads " + member.label() + ", which is hidden"));
      Class<?> owner = field.getDeclaringClass();
      List<Field> all =
          Modifier.isStatic(field.getModifiers()) ? declaredFields(owner, true) : fields(owner);
      member.resolved = new Variable(field, all.indexOf(field));
    }
    return (Variable) member.resolved;
  }

  /** The method that a call names, before any overriding. */
  public Routine routine(Member member) {
    if (member.resolved == null) {
      Class<?> owner = named(member.user, member.owner);
      member.resolved = search(owner, member, routine -> true);
    }
    return (Routine) member.resolved;
  }

  /** The method that runs when one is called on an object of some class. */
  public Routine override(Class<?> receiver, Routine declared) {
    if (Modifier.isPrivate(declared.access) || receiver.equals(declared.owner)) {
      return declared;
    }
    boolean open = Modifier.isPublic(declared.access) || Modifier.isProtected(declared.access);
    return selected.computeIfAbsent(
        new Selection(receiver, declared),
        key ->
            search(
                receiver,
                declared.member,
                routine ->
                    !routine.isStatic()
                        && !Modifier.isPrivate(routine.access)
                        && (open
                            || routine
                                .owner
                                .getPackageName()
                                .equals(declared.owner.getPackageName()))));
  }

  /** A class's method comes first. Among interfaces, the most specific one with a body wins. */
  private Routine search(Class<?> type, Member member, Predicate<Routine> eligible) {
    Routine best = null;
    for (Class<?> ancestor : ancestry(type)) {
      Routine routine = routines(ancestor).get(member.name + member.descriptor);
      if (routine == null || !eligible.test(routine)) {
        continue;
      }
      if (!ancestor.isInterface() || ancestor.equals(type)) {
        return routine;
      }
      if (best == null
          || best.owner.isAssignableFrom(ancestor)
          || (best.isAbstract() && !ancestor.isAssignableFrom(best.owner))) {
        best = routine;
      }
    }
    if (best == null) {
      throw new Refusal("it calls " + member.label() + ", whose code cannot be found");
    }
    return best;
  }

  /** A class, its superclasses, and then all their interfaces. */
  private static List<Class<?>> ancestry(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    if (type.isInterface()) {
      all.add(Object.class);
    }
    for (int next = 0; next < all.size(); next++) {
      Stream.of(all.get(next).getInterfaces())
          .filter(each -> !all.contains(each))
          .forEach(all::add);
    }
    return all;
  }

  /** The methods that a class declares, by their names and descriptors. */
  public Map<String, Routine> routines(Class<?> type) {
    return routines.computeIfAbsent(type, key -> key.isArray() ? Map.of() : read(key));
  }

  private static Map<String, Routine> read(Class<?> type) {
    ClassReader file = open(type);
    Map<String, Routine> found = new LinkedHashMap<>();
    file.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            found.put(name + descriptor, new Routine(type, access, name, descriptor, file));
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    return found;
  }

  private static ClassReader open(Class<?> type) {
    String reason = "the bytecode of " + type.getName() + " cannot be read";
    try (InputStream bytes =
        type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      if (bytes == null) {
        throw new Refusal(reason + ", as is usual for a class that was generated at run time");
      }
      return new ClassReader(bytes);
    } catch (IOException | IllegalArgumentException e) {
      throw new Refusal(reason + " (" + e.getMessage() + ")");
    }
  }
}
