package org.onork.model.trace.heap;

import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An object or an array of the traced program, or the static fields of a class. If it existed
 * before the trace, it is a copy of the original that is filled in as it is read.
 */
public final class Instance {
  public final Class<?> type;

  /** The user's own object, which is never written to. For static fields it is their class. */
  public final @Nullable Object original;

  /** The path by which the original was first reached, such as {@code forces[0]}. */
  public final String path;

  /** The fields that the slots stand for. An array has none. */
  final List<Field> fields;

  /** A slot that has not been read from the original is null. */
  final @Nullable Object[] slots;

  /** Every branch that can reach this object lies within this one, so it writes to the slots. */
  final Branch birth;

  /** Whether any other branch has written to it. */
  boolean overlaid;

  /** Whether it stands for one of several objects, and so has no identity of its own. */
  boolean blended;

  /** The slots that were read from the original. */
  @Nullable BitSet inherited;

  Instance(
      Class<?> type,
      @Nullable Object original,
      String path,
      List<Field> fields,
      int length,
      Branch birth) {
    this.type = type;
    this.original = original;
    this.path = path;
    this.fields = fields;
    this.birth = birth;
    slots = new Object[length];
  }

  public int length() {
    return slots.length;
  }

  public boolean isBlended() {
    return blended;
  }

  /** The name of a slot, as a Java expression. The hidden links of inner classes are left out. */
  String pathOf(int slot) {
    if (type.isArray()) {
      return (path.isEmpty() ? "values" : path) + "[" + slot + "]";
    }
    String name = fields.get(slot).getName();
    return name.startsWith("this$") ? path : join(path, name.replace("val$", ""));
  }

  public static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }
}
