package org.onork.solver.radau;

import java.util.stream.IntStream;
import org.onork.solver.system.Sparsity;

/**
 * Orders the unknowns of a sparse matrix against fill, by George's nested dissection. A level of a
 * breadth-first search parts the graph, and is eliminated after both sides. A thin graph is a band,
 * and is simply taken level by level.
 */
final class Dissection {
  /** A part whose levels are on average no wider than this is not parted further. */
  private static final int THIN = 6;

  private final Sparsity pattern;
  private final int[] order;

  /** Unknowns get their places from the end, so that a separator comes after what it parts. */
  private int free;

  private final boolean[] placed;
  private final int[] queue;
  private final int[] levels;
  private final int[] seenIn;
  private int search;

  private Dissection(Sparsity pattern) {
    this.pattern = pattern;
    free = pattern.dimension();
    order = new int[free];
    placed = new boolean[free];
    queue = new int[free];
    levels = new int[free];
    seenIn = new int[free];
  }

  static int[] order(Sparsity pattern) {
    Dissection dissection = new Dissection(pattern);
    // An unknown with very many neighbours would bring all levels together.
    double most = 10 * Math.sqrt(pattern.dimension());
    IntStream.range(0, pattern.dimension())
        .filter(i -> pattern.reads[i].length + pattern.starts[i + 1] - pattern.starts[i] > most)
        .forEach(dissection::place);
    for (int start = 0; start < pattern.dimension(); start++) {
      while (!dissection.placed[start]) {
        dissection.part(start);
      }
    }
    return dissection.order;
  }

  private void place(int unknown) {
    placed[unknown] = true;
    free--;
    order[free] = unknown;
  }

  private void part(int start) {
    // The second search starts from where the first one ends, which is on the rim.
    int rim = explore(start) - 1;
    int count = explore(queue[rim]);
    int depth = levels[queue[count - 1]];
    boolean thin = depth < 2 || count <= THIN * (depth + 1);
    int middle = Math.min(levels[queue[count / 2]], depth - 1);
    for (int k = 0; k < count; k++) {
      if (thin || levels[queue[k]] == middle) {
        place(queue[k]);
      }
    }
  }

  /** Lists what is still connected to an unknown, level by level, and returns how much that is. */
  private int explore(int start) {
    search++;
    int count = visit(start, 0, 0);
    for (int head = 0; head < count; head++) {
      int unknown = queue[head];
      for (int other : pattern.reads[unknown]) {
        count = visit(other, levels[unknown] + 1, count);
      }
      for (int k = pattern.starts[unknown]; k < pattern.starts[unknown + 1]; k++) {
        count = visit(pattern.rows[k], levels[unknown] + 1, count);
      }
    }
    return count;
  }

  private int visit(int unknown, int level, int count) {
    if (placed[unknown] || seenIn[unknown] == search) {
      return count;
    }
    seenIn[unknown] = search;
    levels[unknown] = level;
    queue[count] = unknown;
    return count + 1;
  }
}
