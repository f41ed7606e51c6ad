package org.onork.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/** A rooted tree. Each stands for one elementary differential, and for one order condition. */
public final class RootedTree {
  static final int MAX_ORDER = 12;

  private static final String INDICES = "ijklmnpqrsuv";
  private static final List<List<RootedTree>> BY_ORDER = new ArrayList<>();

  private final List<RootedTree> subtrees;
  private final int order;

  private RootedTree(List<RootedTree> subtrees) {
    this.subtrees = List.copyOf(subtrees);
    order = 1 + subtrees.stream().mapToInt(RootedTree::order).sum();
  }

  /**
   * Returns every tree with this many nodes, once. The same tree is always the same object.
   *
   * @throws IllegalArgumentException unless the order is from 1 to 12
   */
  public static synchronized List<RootedTree> ofOrder(int order) {
    if (order < 1 || order > MAX_ORDER) {
      throw new BadInput("Trees are listed for orders 1 to " + MAX_ORDER + ", not " + order + ".");
    }
    while (BY_ORDER.size() < order) {
      List<RootedTree> found = new ArrayList<>();
      grow(
          new ArrayList<>(),
          BY_ORDER.stream().flatMap(List::stream).toList(),
          BY_ORDER.size(),
          found);
      BY_ORDER.add(List.copyOf(found));
    }
    return BY_ORDER.get(order - 1);
  }

  /** Takes subtrees in the order of the list, so that each multiset comes up once. */
  private static void grow(
      List<RootedTree> chosen, List<RootedTree> candidates, int nodesLeft, List<RootedTree> found) {
    if (nodesLeft == 0) {
      found.add(new RootedTree(chosen));
    }
    for (int i = 0; i < candidates.size() && candidates.get(i).order <= nodesLeft; i++) {
      chosen.add(candidates.get(i));
      grow(
          chosen,
          candidates.subList(i, candidates.size()),
          nodesLeft - candidates.get(i).order,
          found);
      chosen.remove(chosen.size() - 1);
    }
  }

  /** Returns the number of nodes. */
  public int order() {
    return order;
  }

  /** Returns the trees that hang from the root. */
  public List<RootedTree> subtrees() {
    return subtrees;
  }

  /** Returns the density γ. */
  public long density() {
    return subtrees.stream().mapToLong(RootedTree::density).reduce(order, Math::multiplyExact);
  }

  /** Returns the symmetry σ, the number of automorphisms. */
  public long symmetry() {
    long symmetry = 1;
    for (int i = 0; i < subtrees.size(); i++) {
      symmetry *= subtrees.get(i).symmetry() * (i - subtrees.indexOf(subtrees.get(i)) + 1);
    }
    return symmetry;
  }

  /** Returns the number α of labellings that increase away from the root. */
  public long labellings() {
    return LongStream.rangeClosed(1, order).reduce(1, Math::multiplyExact) / density() / symmetry();
  }

  /** Returns the elementary differential, such as {@code f''(f, f'f)}. */
  public String differential() {
    String arguments =
        subtrees.stream().map(RootedTree::differential).collect(Collectors.joining(", "));
    String derivative =
        subtrees.size() <= 3 ? "f" + "'".repeat(subtrees.size()) : "f^(" + subtrees.size() + ")";
    return derivative + (subtrees.size() <= 1 ? arguments : "(" + arguments + ")");
  }

  /** Returns the order condition of a classical method, such as {@code sum b_i c_i^2 = 1/3}. */
  public String condition() {
    StringBuilder sum = new StringBuilder("sum b_i");
    appendFactors(sum, 0, 1);
    return sum + " = " + Exact.of(1, density());
  }

  /** Returns the next index that is free. */
  private int appendFactors(StringBuilder sum, int index, int firstFree) {
    long leaves = subtrees.stream().filter(subtree -> subtree.order == 1).count();
    if (leaves > 0) {
      sum.append(" c_").append(INDICES.charAt(index)).append(leaves > 1 ? "^" + leaves : "");
    }
    int free = firstFree;
    for (RootedTree subtree : subtrees.subList((int) leaves, subtrees.size())) {
      sum.append(" a_").append(INDICES.charAt(index)).append(INDICES.charAt(free));
      free = subtree.appendFactors(sum, free, free + 1);
    }
    return free;
  }

  /** Returns the tree in Butcher's brackets, with t for a leaf, such as {@code [t[t]]}. */
  @Override
  public String toString() {
    return order == 1
        ? "t"
        : subtrees.stream().map(RootedTree::toString).collect(Collectors.joining("", "[", "]"));
  }
}
