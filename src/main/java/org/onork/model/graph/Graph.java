package org.onork.model.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Op;
import org.onork.model.syntax.Place;
import org.onork.number.Exact;

/**
 * Expressions as numbered nodes, each built once, so that equal subexpressions are shared. A node's
 * operands have smaller numbers than it has. Fractions of literals are folded exactly.
 */
public final class Graph {
  private static final int LONGEST_FOLDED = 100;
  private static final MathContext TERMINATING = new MathContext(LONGEST_FOLDED);

  /** Up to here repeated products are as accurate as pow, and much faster. */
  private static final int LARGEST_EXPANDED_POWER = 8;

  /** A power with a half in its exponent that was written out as products and a root. */
  record Power(int base, int exponent) {}

  public final List<Number> literals = new ArrayList<>();
  final Map<Integer, Power> powers = new HashMap<>();

  /** Where each constant, quotient, power and call was written, for messages about it. */
  public final Map<Integer, Place> places = new HashMap<>();

  private final Map<Number, Integer> literalIndices = new HashMap<>();
  private final BitSet constant = new BitSet();
  private final BitSet stateful = new BitSet();
  private final BitSet timed = new BitSet();
  private byte[] ops = new byte[64];
  private int[] firsts = new int[64];
  private int[] seconds = new int[64];

  /** An open hash table of node numbers plus one; boxed entries would take ten times the room. */
  private int[] table = new int[128];

  private int size;

  /** A graph with the same nodes, which can grow without changing this one. */
  public Graph copy() {
    Graph copy = new Graph();
    copy.literals.addAll(literals);
    copy.powers.putAll(powers);
    copy.places.putAll(places);
    copy.literalIndices.putAll(literalIndices);
    copy.constant.or(constant);
    copy.stateful.or(stateful);
    copy.timed.or(timed);
    copy.ops = ops.clone();
    copy.firsts = firsts.clone();
    copy.seconds = seconds.clone();
    copy.table = table.clone();
    copy.size = size;
    return copy;
  }

  /** These nodes, and all from which they are computed. */
  public BitSet needed(int... roots) {
    BitSet needed = new BitSet();
    Arrays.stream(roots).forEach(needed::set);
    for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
      if (op(node).arity > 0) {
        needed.set(first(node));
        needed.set(second(node));
      }
    }
    return needed;
  }

  /** Says what takes the place of a node, given what has taken that of its operands. */
  public interface Rewrite {
    /** Returns the new node, or −1 for the same operation on the new operands. */
    public int apply(int node, int first, int second);
  }

  /** Builds the expressions of these nodes anew, from the leaves up. */
  public int[] rewrite(int[] roots, Rewrite rule) {
    BitSet needed = needed(roots);
    int[] images = new int[needed.length()];
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      Op op = op(node);
      int x = op.arity == 0 ? first(node) : images[first(node)];
      int y = op.arity == 0 ? second(node) : images[second(node)];
      int image = rule.apply(node, x, y);
      if (image < 0) {
        image =
            x == first(node) && y == second(node)
                ? node
                : op.arity == 1 ? apply(op, x) : apply(op, x, y);
      }
      images[node] = image;
      Power power = powers.get(node);
      if (power != null) {
        powers.put(image, new Power(images[power.base], power.exponent));
      }
    }
    return Arrays.stream(roots).map(root -> images[root]).toArray();
  }

  public boolean dependsOnTime(int node) {
    return timed.get(node);
  }

  public int size() {
    return size;
  }

  public Op op(int node) {
    return Op.ALL.get(ops[node]);
  }

  public int first(int node) {
    return firsts[node];
  }

  public int second(int node) {
    return seconds[node];
  }

  public boolean isConstant(int node) {
    return constant.get(node);
  }

  public boolean dependsOnState(int node) {
    return stateful.get(node);
  }

  public int leaf(Op op, int index) {
    return intern(op, index, 0);
  }

  public int literal(long value) {
    return literal(BigDecimal.valueOf(value));
  }

  public int literal(BigDecimal value) {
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
  public @Nullable Exact exact(int node) {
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

  public int apply(Op op, int operand) {
    Exact value = op == Op.NEGATE ? exact(operand) : null;
    return value != null ? literal(value.negate()) : intern(op, operand, operand);
  }

  public int apply(Op op, int left, int right) {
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

  /** A whole positive power, by repeated squaring. */
  public int product(int base, int count) {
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
    } else if (op.arity == 0) {
      stateful.set(size, op == Op.STATE || op == Op.DIRECTION);
      timed.set(size, op == Op.TIME);
    } else {
      stateful.set(size, stateful.get(first) || stateful.get(second));
      timed.set(size, timed.get(first) || timed.get(second));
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
