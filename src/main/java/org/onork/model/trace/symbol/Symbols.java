package org.onork.model.trace.symbol;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Recording;
import org.onork.model.syntax.Recording.Logic;
import org.onork.model.syntax.Relation;
import org.onork.number.Arithmetics;
import org.onork.support.Heap;

/**
 * Builds the symbols of one trace. It keeps Java's operations as they are written, and simplifies
 * only what is decided already. Comparisons here take no account of NaN; {@link Comparisons} does.
 */
public final class Symbols {
  /** A symbol with its share of the table, and of the graphs and tapes that are made from it. */
  private static final double BYTES_PER_SYMBOL = 70;

  /** The line of the user's code that is being executed, which each new symbol remembers. */
  public @Nullable Place place;

  /** An open hash table, which needs half the memory of a HashMap. */
  private @Nullable Symbol[] table = new Symbol[256];

  private int size;
  private final BitSet pinnedParts = new BitSet();
  private final Set<String> pinned = new LinkedHashSet<>();

  /** These also serve as the conditions false and true. */
  public final Symbol zero = number(0);

  public final Symbol one = number(1);

  public Symbol number(double value) {
    return intern(value, null, null, null, value, value >= 0 ? Symbol.NOT_NEGATIVE : 0);
  }

  public Symbol constant(String name, double value) {
    return intern(new Recording.Constant(name, value), null, null, null, value, Symbol.ADJUSTABLE);
  }

  public Symbol time() {
    return intern(Op.TIME, null, null, null, 0, Symbol.VARIES);
  }

  public Symbol component(int index) {
    return intern(new Recording.Component(index), null, null, null, 0, Symbol.VARIES);
  }

  /** The reason is a clause such as "it uses a random number". */
  public Symbol unknown(String reason) {
    return intern(
        new Symbol.Unknown(reason, size), null, null, null, 0, Symbol.VARIES | Symbol.UNKNOWN);
  }

  public Symbol apply(Op op, Symbol x) {
    return operation(op, x, null);
  }

  public Symbol apply(Op op, Symbol x, Symbol y) {
    // An infinite bound is common in Java code, but most arithmetics have no infinity.
    if (op == Op.MIN || op == Op.MAX) {
      double neutral = op == Op.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      if (is(x, neutral) || is(y, neutral)) {
        return is(x, neutral) ? y : x;
      }
    }
    if (op == Op.DIVIDE && x.varies() && y.isFixed() && Double.isInfinite(y.value)) {
      return apply(Op.MULTIPLY, zero, x);
    }
    return operation(op, x, y);
  }

  private static boolean is(Symbol x, double value) {
    return x.isFixed() && x.value == value;
  }

  private Symbol operation(Op op, Symbol x, @Nullable Symbol second) {
    Symbol y = second == null ? x : second;
    if (x.varies() || y.varies()) {
      return intern(op, x, second, null, 0, isNotNegative(op, x, y) ? Symbol.NOT_NEGATIVE : 0);
    }
    double value = op.apply(Arithmetics.DOUBLE, x.value, y.value);
    // An exact floor may differ from Java's, as that of 0.3/0.1 does, and Java's is the one meant.
    boolean rounds = op == Op.FLOOR || op == Op.SIGN;
    if (x.isNonFinite() || y.isNonFinite()) {
      pin(x);
      pin(y);
      return number(value);
    }
    return x.isFixed() && y.isFixed() && (rounds || !Double.isFinite(value))
        ? number(value)
        : intern(op, x, second, null, value, isNotNegative(op, x, y) ? Symbol.NOT_NEGATIVE : 0);
  }

  private static boolean isNotNegative(Op op, Symbol x, Symbol y) {
    boolean both = x.isNotNegative() && y.isNotNegative();
    return switch (op) {
      case ABS, SQRT, EXP, COSH, HYPOT -> true;
      case ADD, DIVIDE, MIN, FLOOR -> both;
      case MULTIPLY -> both || x == y;
      case MAX -> x.isNotNegative() || y.isNotNegative();
      case POW -> x.isNotNegative() || (y.isFixed() && y.value % 2 == 0);
      default -> false;
    };
  }

  /** Rounds toward zero. */
  public Symbol truncate(Symbol x) {
    Symbol down = apply(Op.FLOOR, x);
    return x.isNotNegative()
        ? down
        : choose(
            compare(Relation.LESS, x, zero),
            apply(Op.NEGATE, apply(Op.FLOOR, apply(Op.NEGATE, x))),
            down);
  }

  /** Java's remainder, which has the sign of x. */
  public Symbol remainder(Symbol x, Symbol y) {
    return x.isFixed() && y.isFixed()
        ? number(x.value % y.value)
        : apply(Op.SUBTRACT, x, apply(Op.MULTIPLY, y, truncate(apply(Op.DIVIDE, x, y))));
  }

  public Symbol compare(Relation relation, Symbol x, Symbol y) {
    if (x == y) {
      return relation.holds(0) ? one : zero;
    }
    // What is not infinite itself counts as finite, and so it may stand as zero beside an infinity.
    if (x.isNonFinite() || y.isNonFinite()) {
      double left = x.isNonFinite() ? pin(x) : 0;
      double right = y.isNonFinite() ? pin(y) : 0;
      return number(truth(relation, left, right));
    }
    double value = truth(relation, x.value, y.value);
    return x.isFixed() && y.isFixed() ? number(value) : intern(relation, x, y, null, value, 0);
  }

  private static double truth(Relation relation, double x, double y) {
    return relation.holds(x < y ? -1 : x > y ? 1 : 0) ? 1 : 0;
  }

  public Symbol not(Symbol condition) {
    if (condition.item instanceof Relation relation) {
      return compare(relation.opposite(), condition.operand(0), condition.operand(1));
    }
    if (condition.item == Logic.NOT) {
      return condition.operand(0);
    }
    double value = 1 - condition.value;
    return condition.isFixed() ? number(value) : intern(Logic.NOT, condition, null, null, value, 0);
  }

  /** The right condition counts only where the left one holds, and may be undefined elsewhere. */
  public Symbol and(Symbol left, Symbol right) {
    if (left == zero || right == one || left == right) {
      return left;
    }
    return left == one || right == zero
        ? right
        : intern(Logic.AND, left, right, null, left.value * right.value, 0);
  }

  public Symbol or(Symbol left, Symbol right) {
    return not(and(not(left), not(right)));
  }

  public Symbol choose(Symbol condition, Symbol then, Symbol otherwise) {
    if (condition.isFixed() || then == otherwise) {
      return condition == zero ? otherwise : then;
    }
    return intern(
        Logic.IF,
        condition,
        then,
        otherwise,
        condition.value == 0 ? otherwise.value : then.value,
        then.flags & otherwise.flags & Symbol.NOT_NEGATIVE);
  }

  /**
   * Returns the value of a symbol that does not vary, for a use that a model cannot follow, such as
   * the length of an array. The constants in it may then no longer be changed.
   */
  public double pin(Symbol symbol) {
    if (!symbol.isFixed()) {
      pinned.addAll(constantsIn(symbol, pinnedParts));
    }
    return symbol.value;
  }

  /** The names of the constants that may not be changed. */
  public Set<String> pinned() {
    return pinned;
  }

  /** The names of the adjustable constants in those parts of a symbol that have not been seen. */
  public static List<String> constantsIn(Symbol symbol, BitSet seen) {
    return Symbol.closure(List.of(symbol), part -> !part.isFixed() && part.mark(seen)).stream()
        .filter(part -> part.item instanceof Recording.Constant)
        .map(part -> ((Recording.Constant) part.item).name())
        .toList();
  }

  private Symbol intern(
      Object item,
      @Nullable Symbol first,
      @Nullable Symbol second,
      @Nullable Symbol third,
      double value,
      int own) {
    int slot = slotOf(item, first, second, third);
    Symbol symbol = table[slot];
    if (symbol == null) {
      int flags = own | inherited(first) | inherited(second) | inherited(third);
      symbol = new Symbol(size++, item, first, second, third, value, flags, place);
      table[slot] = symbol;
      if (2 * size > table.length) {
        grow();
      }
    }
    return symbol;
  }

  private static int inherited(@Nullable Symbol operand) {
    return operand == null ? 0 : operand.flags & ~Symbol.NOT_NEGATIVE;
  }

  private int slotOf(
      Object item, @Nullable Symbol first, @Nullable Symbol second, @Nullable Symbol third) {
    long golden = 0x9E3779B97F4A7C15L;
    long hash = (item.hashCode() * golden + idOf(first)) * golden + idOf(second);
    hash = (hash * golden + idOf(third)) * golden;
    int slot = (int) (hash >>> (1 + Long.numberOfLeadingZeros(table.length)));
    for (Symbol other = table[slot]; other != null; other = table[slot]) {
      if (other.first == first
          && other.second == second
          && other.third == third
          && other.item.equals(item)) {
        break;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private static int idOf(@Nullable Symbol symbol) {
    return symbol == null ? -1 : symbol.id;
  }

  private void grow() {
    Optional<String> shortage = Heap.shortage(BYTES_PER_SYMBOL * size);
    if (shortage.isPresent()) {
      throw new Refusal(
          "after "
              + size
              + " operations it has not ended, and as many again would need "
              + shortage.get()
              + ". If no loop is endless, give Java more memory");
    }
    @Nullable Symbol[] old = table;
    table = new Symbol[2 * old.length];
    for (Symbol symbol : old) {
      if (symbol != null) {
        table[slotOf(symbol.item, symbol.first, symbol.second, symbol.third)] = symbol;
      }
    }
  }
}
