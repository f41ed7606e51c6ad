package org.onork.model.trace.heap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Recording;
import org.onork.model.trace.symbol.Symbol;

/**
 * Follows what one call of f leaves in the user's objects for the next. Scratch space, a counter or
 * a table that is filled on first use are harmless, but a slope that depends on an earlier call has
 * no model. To tell which, f is traced again with whatever keeps changing marked as unknown.
 */
public final class Carryover {
  private final Memory memory;
  private final Map<Instance, @Nullable Object[]> before = new HashMap<>();
  private final Set<String> changing = new LinkedHashSet<>();
  private final Set<Symbol> marks = new HashSet<>();

  public Carryover(Memory memory) {
    this.memory = memory;
  }

  /** The names of the variables that differ from call to call. */
  public Set<String> changing() {
    return changing;
  }

  /** The name of something that f has first read and then changed. */
  public String example() {
    return memory.rewritten.stream()
        .flatMap(
            object ->
                Objects.requireNonNull(object.inherited).stream()
                    .filter(slot -> hasChanged(object, slot))
                    .mapToObj(object::pathOf))
        .findFirst()
        .orElse("a field");
  }

  private boolean hasChanged(Instance object, int slot) {
    return !(object.slots[slot] instanceof Symbol symbol
        && symbol.item instanceof Recording.Constant constant
        && constant.name().endsWith(object.pathOf(slot)));
  }

  /** Prepares the memory for another call, and returns whether that call could differ. */
  public boolean advance() {
    if (memory.rewritten.isEmpty()) {
      return false;
    }
    memory.root.facts.clear();
    boolean differs = false;
    Set<Instance> seen = new HashSet<>();
    Deque<Map.Entry<Object, String>> due = new ArrayDeque<>();
    Stream.concat(memory.adopted.values().stream(), memory.statics.values().stream())
        .forEach(value -> due.add(Map.entry(value, "")));
    while (!due.isEmpty()) {
      Map.Entry<Object, String> next = due.pop();
      if (next.getKey() instanceof Instance object && seen.add(object)) {
        differs |= advance(object, next.getValue(), due);
      } else if (next.getKey() instanceof Value.Closure closure) {
        closure.captured().forEach(value -> due.add(Map.entry(value, next.getValue())));
      }
    }
    return differs;
  }

  /** An object that f has made itself goes by the name of the variable that holds it. */
  private boolean advance(Instance object, String holder, Deque<Map.Entry<Object, String>> due) {
    @Nullable Object[] old = before.get(object);
    boolean differs = old == null;
    for (int slot = 0; slot < object.slots.length; slot++) {
      Object value = object.slots[slot];
      Object earlier = old == null ? null : old[slot];
      if (value == null) {
        continue;
      }
      String name = object.original == null ? holder : object.pathOf(slot);
      if (earlier instanceof Symbol mark && marks.contains(mark)) {
        object.slots[slot] = mark;
      } else if (varies(value) || (earlier != null && !earlier.equals(value))) {
        object.slots[slot] = mark(object, slot, name);
        differs = true;
      } else {
        differs |= earlier == null;
        due.add(Map.entry(value, name));
      }
    }
    before.put(object, object.slots.clone());
    return differs;
  }

  private Symbol mark(Instance object, int slot, String name) {
    if (object.inherited != null && object.inherited.get(slot)) {
      changing.add(object.type.isArray() ? object.path : name);
    }
    Symbol mark = memory.symbols.unknown(reason(name));
    marks.add(mark);
    return mark;
  }

  public static String reason(String name) {
    return "its result depends on what an earlier call has left in " + name;
  }

  private static boolean varies(Object value) {
    return value instanceof Value.Choice
        || (value instanceof Symbol symbol && symbol.varies())
        || (value instanceof Value.Boxed boxed && varies(boxed.content()))
        || (value instanceof Value.Closure closure
            && closure.captured().stream().anyMatch(Carryover::varies));
  }
}
