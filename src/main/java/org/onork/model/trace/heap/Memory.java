package org.onork.model.trace.heap;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.symbol.Facts;
import org.onork.model.trace.symbol.Refusal;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;
import org.onork.support.Heap;

/**
 * The objects of a traced program. The user's own objects are only read, and each double that is
 * found in them becomes a named constant of the model.
 */
public final class Memory {
  /**
   * The most conditions that may be open at once. A loop that the state may end adds one a turn.
   */
  public static final int MAX_NESTING = 2000;

  private static final List<Class<?>> WRAPPERS =
      List.of(
          Double.class,
          Integer.class,
          Long.class,
          Float.class,
          Boolean.class,
          Character.class,
          Short.class,
          Byte.class);

  /** The branch of the path that is being followed. */
  public Branch branch;

  final Symbols symbols;
  final Branch root;

  /** The user's objects in which something was written after its old value had been read. */
  final Set<Instance> rewritten = new LinkedHashSet<>();

  final IdentityHashMap<Object, Object> adopted = new IdentityHashMap<>();
  final Map<Class<?>, Instance> statics = new HashMap<>();
  private final Classes classes;
  private final ConstantNames names;
  private long branches;

  /** The objects that have been made for the copy that is being built, if one is. */
  private @Nullable List<Instance> copying;

  public Memory(Symbols symbols, Classes classes, ConstantNames names) {
    this.symbols = symbols;
    this.classes = classes;
    this.names = names;
    root = new Branch(null, symbols.one, new Facts(null), 0);
    branch = root;
  }

  /** Makes an object whose fields are zero. */
  public Instance allocate(Class<?> type) {
    return allocate(type, classes.fields(type));
  }

  /** The same with a given list of fields, which may be the static ones. */
  public Instance allocate(Class<?> type, List<Field> fields) {
    Instance object = noted(new Instance(type, null, "", fields, fields.size(), branch));
    Arrays.setAll(object.slots, slot -> zero(fields.get(slot).getType()));
    return object;
  }

  public Instance allocateArray(Class<?> type, int length) {
    return allocateArray(type, length, null, "");
  }

  private Instance allocateArray(Class<?> type, int length, @Nullable Object source, String path) {
    Optional<String> shortage = Heap.shortage(8.0 * length);
    if (shortage.isPresent()) {
      throw new Refusal("an array of " + length + " elements needs " + shortage.get());
    }
    Instance array =
        noted(new Instance(type, source, path, List.of(), length, source == null ? branch : root));
    if (source == null) {
      Arrays.fill(array.slots, zero(type.getComponentType()));
    }
    return array;
  }

  private Object zero(Class<?> type) {
    if (type == double.class) {
      return symbols.zero;
    }
    if (type == long.class || type == float.class) {
      return type == long.class ? (Object) 0L : (Object) 0f;
    }
    return type.isPrimitive() ? 0 : Blank.NULL;
  }

  /** The static fields of a class, as they are in the running program. */
  public Instance staticsOf(Class<?> type) {
    return statics.computeIfAbsent(
        type,
        key -> {
          List<Field> fields = Classes.declaredFields(type, true);
          return new Instance(type, type, "", fields, fields.size(), root);
        });
  }

  /** Returns whether the code has changed nothing that it had read from the user's objects. */
  public boolean isUnchanged() {
    return rewritten.isEmpty();
  }

  /**
   * Builds a copy of one of the user's objects. A change to it then counts as one to the original.
   */
  public Object inherit(Supplier<Object> builder) {
    List<Instance> outer = copying;
    List<Instance> parts = new ArrayList<>();
    copying = parts;
    Object copy = builder.get();
    copying = outer;
    for (Instance part : parts) {
      if (part.original == null) {
        part.inherited = new BitSet();
        part.inherited.set(0, part.length());
      }
    }
    adopted.put(new Object(), copy);
    return copy;
  }

  private Instance noted(Instance object) {
    if (copying != null) {
      copying.add(object);
    }
    return object;
  }

  /** The traced program's view of a reference of the real one, which was reached by this path. */
  public Object adopt(@Nullable Object object, String path) {
    if (object == null) {
      return Blank.NULL;
    }
    if (object instanceof Double) {
      // Two places that happen to hold one box are still two constants.
      return new Value.Boxed(Double.class, adoptPrimitive(object, path));
    }
    Object known = adopted.get(object);
    if (known == null) {
      Class<?> type = object.getClass();
      if (WRAPPERS.contains(type)) {
        known = new Value.Boxed(type, adoptPrimitive(object, path));
      } else if (type.isArray()) {
        known = allocateArray(type, Array.getLength(object), object, path);
      } else {
        List<Field> fields = classes.fields(type);
        known = new Instance(type, object, path, fields, fields.size(), root);
      }
      adopted.put(object, known);
    }
    return known;
  }

  /**
   * The same for a primitive value. A double becomes a constant with this name, if one is given.
   */
  public Object adoptPrimitive(Object value, String path) {
    if (value instanceof Double number) {
      if (path.isEmpty() || !Double.isFinite(number)) {
        return symbols.number(number);
      }
      return symbols.constant(names.claim(path), number);
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof Character letter) {
      return (int) letter;
    }
    return value instanceof Long || value instanceof Float ? value : ((Number) value).intValue();
  }

  public Object read(Instance object, int slot) {
    return read(object, slot, branch);
  }

  Object read(Instance object, int slot, Branch from) {
    if (object.overlaid && from.parent != null) {
      Branch.Slot key = new Branch.Slot(object, slot);
      for (Branch each = from; each != null; each = each.parent) {
        Object written = each.writes.get(key);
        if (written != null) {
          return written;
        }
      }
    }
    Object value = object.slots[slot];
    if (value == null) {
      value = readOriginal(object, slot);
      object.slots[slot] = value;
      object.inherited = Objects.requireNonNullElseGet(object.inherited, BitSet::new);
      object.inherited.set(slot);
    }
    return value;
  }

  private Object readOriginal(Instance object, int slot) {
    Object original = Objects.requireNonNull(object.original);
    boolean array = object.type.isArray();
    Object value = array ? Array.get(original, slot) : valueOf(object.fields.get(slot), original);
    Class<?> type = array ? object.type.getComponentType() : object.fields.get(slot).getType();
    return type.isPrimitive()
        ? adoptPrimitive(Objects.requireNonNull(value), object.pathOf(slot))
        : adopt(value, object.pathOf(slot));
  }

  public static @Nullable Object valueOf(Field field, Object owner) {
    try {
      field.trySetAccessible();
      return field.get(Modifier.isStatic(field.getModifiers()) ? null : owner);
    } catch (IllegalAccessException e) {
      throw closed(field.getDeclaringClass());
    }
  }

  /** The refusal of a class whose private parts the module system hides. */
  public static Refusal closed(Class<?> type) {
    return new Refusal(
        Classes.isJdk(type)
            ? "it depends on the private state of a " + type.getName() + ", which Java hides"
            : "the fields of "
                + type.getNestHost().getName()
                + " cannot be read. Add 'opens "
                + type.getPackageName()
                + " to org.onork;' to its module-info.java");
  }

  public void write(Instance object, int slot, Object value) {
    if (branch == object.birth || branch.parent == null) {
      if (object.inherited != null
          && object.inherited.get(slot)
          && !value.equals(object.slots[slot])) {
        rewritten.add(object);
      }
      object.slots[slot] = value;
    } else {
      object.overlaid = true;
      branch.writes.put(new Branch.Slot(object, slot), value);
    }
  }

  /** Makes the branch within the present one in which a condition has this truth value. */
  public Branch open(Symbol condition, boolean truth) {
    if (branch.depth >= MAX_NESTING) {
      throw new Refusal(
          "the length of a loop depends on t or y, or conditions are nested deeper than the limit"
              + " of "
              + MAX_NESTING);
    }
    return open(
        branch,
        truth ? condition : symbols.not(condition),
        branch.facts.assuming(condition, truth));
  }

  Branch open(Branch parent, Symbol condition, Facts facts) {
    return new Branch(parent, condition, facts, ++branches);
  }

  /** Goes on in a branch. If it is all that is left of its parent, the two become one. */
  public void resume(Branch leaf) {
    branch = leaf;
    while (branch.parent != null && branch.parent.children == 1 && !branch.parent.leaked) {
      Branch inner = branch;
      branch = inner.outer();
      branch.children = 0;
      branch.facts.absorb(inner.facts);
      inner.writes.forEach((slot, value) -> write(slot.object(), slot.index(), value));
    }
  }

  /** Ends the present branch, whose path has thrown an exception that nothing catches. */
  public void abandon() {
    branch.detach();
  }
}
