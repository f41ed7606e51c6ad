package org.onork.model.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.model.operation.Call;
import org.onork.model.operation.Nodes;
import org.onork.model.operation.NumberList;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.number.Exact;

/**
 * Expressions as numbered nodes, each built once, so that equal subexpressions are shared. A node's
 * operands have smaller numbers than it has. Fractions of literals are folded exactly.
 */
public final class Graph implements Nodes {
  private static final int LONGEST_FOLDED = 100;
  private static final MathContext TERMINATING = new MathContext(LONGEST_FOLDED);

  /** Up to this exponent, repeated products are as accurate as pow, and much faster. */
  private static final int LARGEST_EXPANDED_POWER = 8;

  private static final byte ON_TIME = 1;
  private static final byte ON_STATE = 2;
  private static final byte ON_BRANCH = 4;
  private static final byte ON_PARAMETER = 8;
  private static final byte ON_VARIATION = 16;

  /**
   * A power such as x^1.5 that was written out as products and a square root. It is still
   * differentiated as a power, because the derivative of the root is infinite at zero.
   */
  record Power(int base, int exponent) {}

  public final List<Number> literals = new ArrayList<>();
  final Map<Integer, Power> powers = new HashMap<>();

  /** Where each constant, quotient, power and call was written, for messages about it. */
  private @Nullable Place[] places = new Place[64];

  /**
   * The results of operations on two literals. They are cached because the loops of a model repeat
   * them, and exact arithmetic is slow.
   */
  private final Map<Folding, Integer> folded = new HashMap<>();

  private record Folding(Op op, long operands) {}

  private final Map<Number, Integer> literalIndices = new HashMap<>();

  /** For each node, the kinds of leaf that it depends on. */
  private byte[] dependence = new byte[64];

  private Op[] ops = new Op[64];
  private int[] firsts = new int[64];
  private int[] seconds = new int[64];

  /**
   * For each node, 1 + the first node that has it as the operand with the higher number. Most nodes
   * have only that one user, so most look-ups need no hashing.
   */
  private int[] firstUsers = new int[64];

  /** For each kind of leaf and each index, 1 + its node, or 0 if it has not been built. */
  private final Map<Op, int[]> leaves = new EnumMap<>(Op.class);

  /**
   * An open-addressing hash table with 1 + each node that {@link #firstUsers} does not hold. It is
   * slower, because its accesses miss the cache.
   */
  private int[] table = new int[128];

  private int hashed;

  private int size;

  /** A graph with the same nodes, which can grow without changing this one. */
  public Graph copy() {
    Graph copy = new Graph();
    copy.literals.addAll(literals);
    copy.powers.putAll(powers);
    copy.places = places.clone();
    copy.literalIndices.putAll(literalIndices);
    copy.dependence = dependence.clone();
    copy.ops = ops.clone();
    copy.firsts = firsts.clone();
    copy.seconds = seconds.clone();
    copy.firstUsers = firstUsers.clone();
    leaves.forEach((op, nodes) -> copy.leaves.put(op, nodes.clone()));
    copy.table = table.clone();
    copy.hashed = hashed;
    copy.size = size;
    return copy;
  }

  /** The given nodes, and all the nodes from which they are computed. */
  public BitSet needed(int... roots) {
    return reached(roots, true);
  }

  /** The needed nodes whose value counts whichever way the conditions turn out. */
  public BitSet alwaysNeeded(int... roots) {
    return reached(roots, false);
  }

  private BitSet reached(int[] roots, boolean throughGates) {
    int last = Arrays.stream(roots).max().orElse(0);
    long[] words = new long[last / Long.SIZE + 1];
    for (int root : roots) {
      words[root / Long.SIZE] |= 1L << root;
    }
    for (int word = words.length - 1; word >= 0; word--) {
      for (int node = word * Long.SIZE + Long.SIZE - 1;
          words[word] != 0 && node >= word * Long.SIZE;
          node--) {
        if ((words[word] & 1L << node) != 0 && ops[node].arity > 0) {
          int other = throughGates || !ops[node].isGate() ? seconds[node] : firsts[node];
          words[firsts[node] / Long.SIZE] |= 1L << firsts[node];
          words[other / Long.SIZE] |= 1L << other;
        }
      }
    }
    return BitSet.valueOf(words);
  }

  /** A node as the rules of its operation take it. */
  public Call call(int node) {
    return new Call(this, first(node), second(node), node, false);
  }

  public @Nullable Place place(int node) {
    return places[node];
  }

  public void locate(int node, Place place) {
    places[node] = place;
  }

  /** A rule that replaces a node, given the replacements of its operands. */
  public interface Rewrite {
    /** Returns the new node, or −1 for the same operation on the new operands. */
    int apply(int node, int first, int second);
  }

  /** Rebuilds the expressions of these nodes from the leaves up, and returns the new roots. */
  public int[] rewrite(int[] roots, Rewrite rule) {
    return rewrite(roots, rule, new int[size]);
  }

  /**
   * Rebuilds them likewise, and records the replacement of each node where the rule can read it.
   */
  public int[] rewrite(int[] roots, Rewrite rule, int[] images) {
    BitSet needed = needed(roots);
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
    return (dependence[node] & ON_TIME) != 0;
  }

  public int size() {
    return size;
  }

  public Op op(int node) {
    return ops[node];
  }

  public int first(int node) {
    return firsts[node];
  }

  public int second(int node) {
    return seconds[node];
  }

  public boolean isConstant(int node) {
    return (dependence[node] & (ON_TIME | ON_STATE | ON_BRANCH)) == 0;
  }

  public boolean dependsOnBranch(int node) {
    return (dependence[node] & ON_BRANCH) != 0;
  }

  public boolean dependsOnParameter(int node) {
    return (dependence[node] & ON_PARAMETER) != 0;
  }

  public boolean dependsOnVariation(int node) {
    return (dependence[node] & ON_VARIATION) != 0;
  }

  public boolean dependsOnState(int node) {
    return (dependence[node] & ON_STATE) != 0;
  }

  @Override
  public int leaf(Op op, int index) {
    int[] nodes = leaves.get(op);
    if (nodes == null || nodes.length <= index) {
      nodes = Arrays.copyOf(nodes == null ? new int[0] : nodes, 2 * index + 8);
      leaves.put(op, nodes);
    }
    if (nodes[index] == 0) {
      nodes[index] = append(op, index, 0) + 1;
    }
    return nodes[index] - 1;
  }

  @Override
  public int literal(long value) {
    return literal(BigDecimal.valueOf(value));
  }

  public int literal(BigDecimal value) {
    return anyLiteral(value.precision() > LONGEST_FOLDED ? value : value.stripTrailingZeros());
  }

  public int literal(Exact value) {
    BigDecimal decimal = value.toBigDecimal(TERMINATING);
    return decimal.precision() < LONGEST_FOLDED ? literal(decimal) : anyLiteral(value);
  }

  public int literal(NumberList list) {
    return anyLiteral(list);
  }

  private int anyLiteral(Number value) {
    int index = literalIndices.computeIfAbsent(value, key -> literals.size());
    if (index == literals.size()) {
      literals.add(value);
    }
    return leaf(Op.LITERAL, index);
  }

  @Override
  public @Nullable Exact exact(int node) {
    return op(node) == Op.LITERAL ? exact(literals.get(first(node))) : null;
  }

  public static @Nullable Exact exact(Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.precision() + Math.abs((long) decimal.scale()) <= LONGEST_FOLDED
          ? Exact.of(decimal)
          : null;
    }
    return value instanceof Exact fraction && fraction.toString().length() <= LONGEST_FOLDED
        ? fraction
        : null;
  }

  @Override
  public int apply(Op op, int operand) {
    Exact value = op == Op.NEGATE ? exact(operand) : null;
    return value != null ? literal(value.negate()) : intern(op, operand, operand);
  }

  @Override
  public int apply(Op op, int left, int right) {
    if (ops[left] != Op.LITERAL || ops[right] != Op.LITERAL) {
      return combine(op, left, right);
    }
    Folding key = new Folding(op, (long) left << Integer.SIZE | right);
    Integer known = folded.get(key);
    int node = known != null ? known : combine(op, left, right);
    folded.put(key, node);
    return node;
  }

  private int combine(Op op, int left, int right) {
    if (op == Op.POW) {
      return power(left, right);
    }
    Exact value =
        op(left) == Op.LITERAL && op(right) == Op.LITERAL
            ? op.fold(exact(left), exact(right))
            : null;
    if (value != null) {
      return literal(value);
    }
    boolean swap = op.isCommutative() && left > right;
    return swap ? intern(op, right, left) : intern(op, left, right);
  }

  /** Whether a power with this exponent is written out as products, if it is a literal. */
  public static boolean isExpanded(double exponent) {
    return 2 * exponent == Math.rint(2 * exponent) && Math.abs(exponent) <= LARGEST_EXPANDED_POWER;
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
    int later = Math.max(first, second);
    if (firstUsers[later] == 0) {
      int node = append(op, first, second);
      firstUsers[later] = node + 1;
      return node;
    }
    if (is(firstUsers[later] - 1, op, first, second)) {
      return firstUsers[later] - 1;
    }
    int slot = slotOf(op, first, second);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    table[slot] = append(op, first, second) + 1;
    if (2 * ++hashed > table.length) {
      rehash();
    }
    return size - 1;
  }

  private boolean is(int node, Op op, int first, int second) {
    return ops[node] == op && firsts[node] == first && seconds[node] == second;
  }

  private int append(Op op, int first, int second) {
    ops[size] = op;
    firsts[size] = first;
    seconds[size] = second;
    dependence[size] =
        switch (op) {
          case LITERAL, PI -> 0;
          case TIME -> ON_TIME;
          case STATE, DIRECTION -> ON_STATE;
          case BRANCH -> ON_BRANCH;
          case PARAMETER -> ON_PARAMETER;
          case VARIATION -> ON_VARIATION;
          default -> (byte) (dependence[first] | dependence[second]);
        };
    if (++size == ops.length) {
      grow();
    }
    return size - 1;
  }

  private int slotOf(Op op, int first, int second) {
    long mixed =
        (((long) first << 32) + second + ((long) op.hashCode() << 40)) * 0x9E3779B97F4A7C15L;
    int slot = (int) (mixed >>> (1 + Long.numberOfLeadingZeros(table.length)));
    while (table[slot] != 0 && !is(table[slot] - 1, op, first, second)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void grow() {
    ops = Arrays.copyOf(ops, 2 * size);
    dependence = Arrays.copyOf(dependence, 2 * size);
    places = Arrays.copyOf(places, 2 * size);
    firsts = Arrays.copyOf(firsts, 2 * size);
    seconds = Arrays.copyOf(seconds, 2 * size);
    firstUsers = Arrays.copyOf(firstUsers, 2 * size);
  }

  private void rehash() {
    int[] old = table;
    table = new int[2 * old.length];
    for (int entry : old) {
      if (entry != 0) {
        table[slotOf(ops[entry - 1], firsts[entry - 1], seconds[entry - 1])] = entry;
      }
    }
  }
}
