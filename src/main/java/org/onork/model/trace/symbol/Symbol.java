package org.onork.model.trace.symbol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Place;

/**
 * A number or a condition of the traced program, as an expression. {@link Symbols} builds each
 * expression once, so equal expressions are the same object.
 */
public final class Symbol {
  /** A value that a model cannot follow. That matters only if a slope comes to depend on it. */
  public record Unknown(String reason, int serial) {}

  static final int VARIES = 1;
  static final int ADJUSTABLE = 2;
  static final int UNKNOWN = 4;
  static final int NOT_NEGATIVE = 8;

  /** It is larger than that of each operand. */
  public final int id;

  /** An {@link Unknown}, or an item as in a {@link Recording}. A plain number is a Double. */
  public final Object item;

  public final @Nullable Place place;

  /** The value that Java computes, if this does not vary. A condition is 1 or 0. */
  public final double value;

  final @Nullable Symbol first;
  final @Nullable Symbol second;
  final @Nullable Symbol third;
  final byte flags;

  Symbol(
      int id,
      Object item,
      @Nullable Symbol first,
      @Nullable Symbol second,
      @Nullable Symbol third,
      double value,
      int flags,
      @Nullable Place place) {
    this.id = id;
    this.item = item;
    this.first = first;
    this.second = second;
    this.third = third;
    this.value = value;
    this.flags = (byte) flags;
    this.place = place;
  }

  public int arity() {
    return first == null ? 0 : second == null ? 1 : third == null ? 2 : 3;
  }

  /** The first, second or third operand, counted from 0. */
  public Symbol operand(int which) {
    return Objects.requireNonNull(which == 0 ? first : which == 1 ? second : third);
  }

  /** Whether it depends on the time, on the state or on something unknown. */
  public boolean varies() {
    return (flags & VARIES) != 0;
  }

  /** Whether it neither varies nor depends on a constant that the model's user may change. */
  public boolean isFixed() {
    return (flags & (VARIES | ADJUSTABLE)) == 0;
  }

  public boolean isUnknown() {
    return (flags & UNKNOWN) != 0;
  }

  /** Whether it is a constant that is infinite or NaN. */
  public boolean isNonFinite() {
    return !varies() && !Double.isFinite(value);
  }

  boolean isNotNegative() {
    return (flags & NOT_NEGATIVE) != 0;
  }

  /** The leaf that makes this symbol unknown. */
  public Symbol unknownPart() {
    Symbol part = this;
    while (part.arity() > 0) {
      int which = 0;
      while (!part.operand(which).isUnknown()) {
        which++;
      }
      part = part.operand(which);
    }
    return part;
  }

  /**
   * Lists some symbols and all from which they are computed, operands first. The search does not go
   * through a symbol that {@code isNew} rejects, and that test must reject any symbol which it has
   * seen before.
   */
  public static List<Symbol> closure(List<Symbol> roots, Predicate<Symbol> isNew) {
    List<Symbol> found = new ArrayList<>(roots.stream().filter(isNew).toList());
    for (int next = 0; next < found.size(); next++) {
      Symbol symbol = found.get(next);
      for (int which = 0; which < symbol.arity(); which++) {
        if (isNew.test(symbol.operand(which))) {
          found.add(symbol.operand(which));
        }
      }
    }
    found.sort(Comparator.comparingInt(symbol -> symbol.id));
    return found;
  }

  /** Marks this symbol in a set, and returns whether it was not marked before. */
  public boolean mark(BitSet seen) {
    boolean fresh = !seen.get(id);
    seen.set(id);
    return fresh;
  }
}
