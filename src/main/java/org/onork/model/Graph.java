package org.onork.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.number.Exact;

/**
 * Expressions as numbered nodes, each built once, so that equal subexpressions are shared. A node's
 * operands have smaller numbers than it has. Fractions of literals are folded exactly.
 */
final class Graph {
  private static final int LONGEST_FOLDED = 100;
  private static final MathContext TERMINATING = new MathContext(LONGEST_FOLDED);

  /** Up to here repeated products are as accurate as pow, and much faster. */
  private static final int LARGEST_EXPANDED_POWER = 8;

  /** A power with a half in its exponent that was written out as products and a root. */
  record Power(int base, int exponent) {}

  final List<Number> literals = new ArrayList<>();
  final Map<Integer, Power> powers = new HashMap<>();

  /** Where each constant node was written, to show if it cannot be evaluated. */
  final Map<Integer, Place> places = new HashMap<>();

  private final Map<Number, Integer> literalIndices = new HashMap<>();
  private final BitSet constant = new BitSet();
  private final BitSet stateful = new BitSet();
  private byte[] ops = new byte[64];
  private int[] firsts = new int[64];
  private int[] seconds = new int[64];

  /** An open hash table of node numbers plus one; boxed entries would take ten times the room. */
  private int[] table = new int[128];

  private int size;

  int size() {
    return size;
  }

  Op op(int node) {
    return Op.ALL.get(ops[node]);
  }

  int first(int node) {
    return firsts[node];
  }

  int second(int node) {
    return seconds[node];
  }

  boolean isConstant(int node) {
    return constant.get(node);
  }

  boolean dependsOnState(int node) {
    return stateful.get(node);
  }

  int leaf(Op op, int index) {
    return intern(op, index, 0);
  }

  int literal(long value) {
    return literal(BigDecimal.valueOf(value));
  }

  int literal(BigDecimal value) {
    return anyLiteral(value.precision() > LONGEST_FOLDED ? value : value.stripTrailingZeros());
  }

  private int literal(Exact value) {
    BigDecimal decimal = value.toBigDecimal(TERMINATING);
    return decimal.precision() < LONGEST_FOLDED ? literal(decimal) : anyLiteral(value);
  }

  private int anyLiteral(Number value) {
    int index = literalIndices.computeIfAbsent(value, key -> literals.size());
    if (index == literals.size()) {
      literals.add(value);
    }
    return leaf(Op.LITERAL, index);
  }

  /** The value of a literal that is short enough to compute with exactly. */
  @Nullable Exact exact(int node) {
    Number value = op(node) == Op.LITERAL ? literals.get(first(node)) : null;
    if (value instanceof BigDecimal decimal) {
      return decimal.precision() + Math.abs((long) decimal.scale()) <= LONGEST_FOLDED
          ? Exact.of(decimal)
          : null;
    }
    return value instanceof Exact fraction && fraction.toString().length() <= LONGEST_FOLDED
        ? fraction
        : null;
  }

  int apply(Op op, int operand) {
    Exact value = op == Op.NEGATE ? exact(operand) : null;
    return value != null ? literal(value.negate()) : intern(op, operand, operand);
  }

  int apply(Op op, int left, int right) {
    if (op == Op.POW) {
      return power(left, right);
    }
    Exact folded =
        op(left) == Op.LITERAL && op(right) == Op.LITERAL
            ? fold(op, exact(left), exact(right))
            : null;
    if (folded != null) {
      return literal(folded);
    }
    boolean swap = (op == Op.ADD || op == Op.MULTIPLY) && left > right;
    return swap ? intern(op, right, left) : intern(op, left, right);
  }

  private static @Nullable Exact fold(Op op, @Nullable Exact x, @Nullable Exact y) {
    if (x == null || y == null) {
      return null;
    }
    return switch (op) {
      case ADD -> x.add(y);
      case SUBTRACT -> x.subtract(y);
      case MULTIPLY -> x.multiply(y);
      case DIVIDE -> y.signum() == 0 ? null : x.divide(y);
      default -> null;
    };
  }

  private int power(int base, int exponent) {
    Exact value = exact(exponent);
    int halves = value == null ? 0 : (int) (2 * value.doubleValue());
    // A literal's power costs nothing at run time, and stays exact as long as it is short.
    int largest =
        exact(base) != null && halves % 2 == 0 && isShortPower(base, halves / 2)
            ? Integer.MAX_VALUE
            : 2 * LARGEST_EXPANDED_POWER;
    if (halves == 0 || Math.abs((long) halves) > largest || !Exact.of(halves, 2).equals(value)) {
      return intern(Op.POW, base, exponent);
    }
    int whole = Math.abs(halves) / 2;
    int node = whole == 0 ? apply(Op.SQRT, base) : product(base, whole);
    if (whole > 0 && halves % 2 != 0) {
      node = apply(Op.MULTIPLY, node, apply(Op.SQRT, base));
    }
    node = halves > 0 ? node : apply(Op.DIVIDE, literal(1), node);
    if (whole > 0 && halves % 2 != 0) {
      powers.put(node, new Power(base, exponent));
    }
    return node;
  }

  private boolean isShortPower(int base, int exponent) {
    return (long) String.valueOf(exact(base)).length() * Math.abs(exponent) <= LONGEST_FOLDED / 2;
  }

  private int product(int base, int count) {
    if (count == 1) {
      return base;
    }
    int half = product(base, count / 2);
    int square = apply(Op.MULTIPLY, half, half);
    return count % 2 == 0 ? square : apply(Op.MULTIPLY, square, base);
  }

  private int intern(Op op, int first, int second) {
    byte code = (byte) Op.ALL.indexOf(op);
    int slot = slotOf(code, first, second);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    ops[size] = code;
    firsts[size] = first;
    seconds[size] = second;
    if (op.arity == 0
        ? op == Op.LITERAL || op == Op.PI
        : constant.get(first) && constant.get(second)) {
      constant.set(size);
    } else if (op.arity == 0 ? op != Op.TIME : stateful.get(first) || stateful.get(second)) {
      stateful.set(size);
    }
    table[slot] = ++size;
    if (size == ops.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(byte code, int first, int second) {
    long mixed = (((long) first << 32) + second + ((long) code << 58)) * 0x9E3779B97F4A7C15L;
    int slot = (int) (mixed >>> (1 + Long.numberOfLeadingZeros(table.length)));
    while (table[slot] != 0
        && !(ops[table[slot] - 1] == code
            && firsts[table[slot] - 1] == first
            && seconds[table[slot] - 1] == second)) {
      slot = (slot + 1) % table.length;
    }
    return slot;
  }

  private void grow() {
    ops = Arrays.copyOf(ops, 2 * size);
    firsts = Arrays.copyOf(firsts, 2 * size);
    seconds = Arrays.copyOf(seconds, 2 * size);
    table = new int[4 * size];
    for (int node = 0; node < size; node++) {
      table[slotOf(ops[node], firsts[node], seconds[node])] = node + 1;
    }
  }
}
