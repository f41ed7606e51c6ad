package org.onork.model.trace.heap;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Choice;
import org.onork.model.trace.symbol.Facts;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;

/**
 * The meeting of two paths at one instruction. They go on as one, in which each value that differs
 * between them is chosen by the condition that tells them apart.
 */
public final class Join {
  /**
   * A count of the conditions that hold would double its alternatives with each. Beyond so many it
   * becomes an expression, which can no longer serve as an index.
   */
  private static final int MOST_ALTERNATIVES = 16;

  private final Memory memory;
  private final Symbols symbols;
  private final Branch first;
  private final Branch second;
  private final Branch common;

  /** It holds on the first path, and not on the second. */
  private final Symbol selector;

  private final Branch joined;

  public Join(Memory memory, Branch first, Branch second) {
    this.memory = memory;
    this.first = first;
    this.second = second;
    symbols = memory.symbols;
    common = commonAncestor(first, second);
    Symbol one = conditionOf(first);
    Symbol other = conditionOf(second);
    selector = first.depth <= second.depth ? one : symbols.not(other);
    joined = memory.open(common, symbols.or(one, other), new Facts(common.facts));
    memory.branch = joined;
  }

  private static Branch commonAncestor(Branch first, Branch second) {
    Branch one = first;
    Branch other = second;
    while (one != other) {
      if (one.depth >= other.depth) {
        one = one.outer();
      } else {
        other = other.outer();
      }
    }
    return one;
  }

  private Symbol conditionOf(Branch leaf) {
    Symbol all = symbols.one;
    for (Branch branch = leaf; branch != common; branch = branch.outer()) {
      all = symbols.and(branch.condition, all);
    }
    return all;
  }

  /** Merges the writes of the two paths, and returns the branch in which they go on. */
  public Branch finish() {
    Set<Branch.Slot> written = new LinkedHashSet<>();
    for (Branch leaf : List.of(first, second)) {
      for (Branch branch = leaf; branch != common; branch = branch.outer()) {
        written.addAll(branch.writes.keySet());
      }
    }
    for (Branch.Slot slot : written) {
      memory.write(slot.object(), slot.index(), merge(slot.object(), slot.object(), slot.index()));
    }
    for (Branch leaf : List.of(first, second)) {
      for (Branch branch = leaf.detach(); branch != common; branch = branch.outer()) {
        branch.leaked = true;
      }
    }
    memory.resume(joined);
    return memory.branch;
  }

  private Object merge(Instance one, Instance other, int slot) {
    return merge(memory.read(one, slot, first), memory.read(other, slot, second));
  }

  /** The value that is {@code one} on the first path and {@code other} on the second. */
  public Object merge(Object one, Object other) {
    if (one == other || (one instanceof Number && one.equals(other))) {
      return one;
    }
    if (one instanceof Boxed left && other instanceof Boxed right && left.type() == right.type()) {
      return new Boxed(left.type(), merge(left.content(), right.content()));
    }
    if (one instanceof Instance left && other instanceof Instance right && blend(left, right)) {
      Instance blended = memory.allocate(left.type);
      blended.blended = true;
      Arrays.setAll(blended.slots, slot -> merge(left, right, slot));
      return blended;
    }
    Symbol then = asNumber(symbols, one);
    Symbol otherwise = asNumber(symbols, other);
    if (then == null || otherwise == null) {
      return new Choice(selector, one, other, null);
    }
    Symbol number = symbols.choose(selector, then, otherwise);
    return staysChoice(one, other) ? new Choice(selector, one, other, number) : number;
  }

  private static boolean staysChoice(Object one, Object other) {
    if (one instanceof Choice && other instanceof Choice) {
      return (long) Choice.count(one) + Choice.count(other) <= MOST_ALTERNATIVES;
    }
    return !isOrdinary(one) || !isOrdinary(other);
  }

  private static boolean isOrdinary(Object value) {
    return value instanceof Symbol symbol && !symbol.isNonFinite();
  }

  /**
   * Two immutable objects of numbers, such as vectors, become one whose fields are merged. A sum of
   * vectors under n conditions would otherwise have 2^n alternatives.
   */
  private static boolean blend(Instance one, Instance other) {
    return one.type == other.type
        && (one.original == null || other.original == null)
        && !one.fields.isEmpty()
        && one.fields.stream().allMatch(Join::isFinalNumber);
  }

  private static boolean isFinalNumber(Field field) {
    return Modifier.isFinal(field.getModifiers()) && field.getType().isPrimitive();
  }

  /** A value as an expression, or null if it is no number that a double holds exactly. */
  public static @Nullable Symbol asNumber(Symbols symbols, Object value) {
    if (value instanceof Number number) {
      boolean exact = number instanceof Float || (long) number.doubleValue() == number.longValue();
      return exact ? symbols.number(number.doubleValue()) : null;
    }
    return value instanceof Choice choice
        ? choice.number
        : value instanceof Symbol symbol ? symbol : null;
  }
}
