package org.onork.model.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;

/**
 * Finds the statements that do the same to different operands, as those of an array do. Those of
 * one shape that cannot depend on each other form a group, which one loop can compute.
 */
final class Shapes {
  /** Fewer statements than this are quicker when written out. */
  private static final int LEAST_GROUP = 32;

  /** So is a whole tape of fewer operations in double. Wider numbers make longer code. */
  private static final int LEAST_TAPE = 1500;

  /** Items in an order in which they can run, as a loop if they are alike. */
  static final class Group {
    final int[] items;
    final boolean alike;

    Group(int[] items, boolean alike) {
      this.items = items;
      this.alike = alike;
    }
  }

  private final Statements statements;

  /** The shapes are expressions themselves, whose leaves stand for the sources. */
  private final Graph forms = new Graph();

  private final int[] leaves = new int[Source.COUNT];

  /**
   * For each node, the shape of its own expression, and how many statements lie in a row beneath
   * it.
   */
  private final int[] shapes;

  private final int[] levels;

  Shapes(Statements statements) {
    this.statements = statements;
    Tape tape = statements.tape;
    shapes =
        new int
            [tape.ops.length * statements.kind.parts * statements.kind.parts < LEAST_TAPE
                ? 0
                : tape.ops.length];
    levels = new int[shapes.length];
    Arrays.setAll(leaves, source -> forms.leaf(Op.STATE, source));
    for (int node = tape.constants; node < shapes.length; node++) {
      if (tape.ops[node].arity > 0) {
        int x = tape.firsts[node];
        int y = tape.seconds[node];
        shapes[node] = forms.apply(tape.ops[node], shapeInUse(x), shapeInUse(y));
        levels[node] = Math.max(levelInUse(x), levelInUse(y));
      }
    }
  }

  private int shapeInUse(int node) {
    int source = statements.source(node);
    return source == Source.NONE ? shapes[node] : leaves[source];
  }

  private int levelInUse(int node) {
    return statements.source(node) == Source.SHARED ? levels[node] + 1 : levels[node];
  }

  /**
   * The operand of a node that comes first or second in its shape. A sum and a product may be
   * turned round.
   */
  int operand(int node, int which) {
    Tape tape = statements.tape;
    boolean turned =
        tape.ops[node].isCommutative()
            && shapeInUse(tape.firsts[node]) > shapeInUse(tape.seconds[node]);
    return statements.operand(node, turned ? 1 - which : which);
  }

  List<Group> groups() {
    List<Group> plain = List.of(new Group(statements.items, false));
    if (shapes.length == 0) {
      return plain;
    }
    // The key sorts by level first.
    SortedMap<Long, IntStream.Builder> byKey = new TreeMap<>();
    for (int item : statements.items) {
      int node = statements.node(item);
      long key =
          item >= 0
              ? ((long) levels[node] << Integer.SIZE) + 2L * shapes[node]
              : ((long) levelInUse(node) << Integer.SIZE) + 2L * shapeInUse(node) + 1;
      byKey.computeIfAbsent(key, unused -> IntStream.builder()).add(item);
    }
    List<Group> groups = new ArrayList<>();
    for (IntStream.Builder builder : byKey.values()) {
      int[] items = builder.build().toArray();
      if (items[0] < 0) {
        Arrays.setAll(items, k -> ~items[k]);
        Arrays.sort(items);
        Arrays.setAll(items, k -> ~items[k]);
      }
      groups.add(new Group(items, items.length >= LEAST_GROUP));
    }
    return groups.stream().anyMatch(group -> group.alike) ? groups : plain;
  }
}
