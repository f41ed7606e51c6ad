package org.onork.model.trace.heap;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.trace.symbol.Facts;
import org.onork.model.trace.symbol.Symbol;

/**
 * The part of a program's run in which some condition holds. Branches form a tree, whose leaves are
 * the paths that are being followed. Each keeps its own writes, and sees those of its ancestors.
 */
public final class Branch {
  record Slot(Instance object, int index) {}

  final @Nullable Branch parent;

  /** Within the parent, it holds exactly where the program runs through this branch. */
  final Symbol condition;

  final Facts facts;
  final Map<Slot, Object> writes = new LinkedHashMap<>();

  /** Together these order the leaves so that the closest relatives are next to each other. */
  public final int depth;

  public final long serial;

  int children;

  /**
   * Whether a descendant has joined a path outside, so that the rest no longer fill this branch.
   */
  boolean leaked;

  Branch(@Nullable Branch parent, Symbol condition, Facts facts, long serial) {
    this.parent = parent;
    this.condition = condition;
    this.facts = facts;
    this.serial = serial;
    depth = parent == null ? 0 : parent.depth + 1;
    if (parent != null) {
      parent.children++;
    }
  }

  Branch outer() {
    return Objects.requireNonNull(parent);
  }

  /** Returns 1 if a condition is known to hold here, −1 if it is known not to, and otherwise 0. */
  public int judge(Symbol other) {
    return facts.judge(other);
  }

  /** The conditions of this branch and of those around it. */
  public Stream<Symbol> conditions() {
    return Stream.iterate(this, each -> each.parent != null, Branch::outer)
        .map(each -> each.condition);
  }

  /** Takes this leaf out of the tree, and returns the nearest ancestor that has other children. */
  Branch detach() {
    Branch branch = this;
    while (branch.children == 0 && branch.parent != null) {
      branch = branch.parent;
      branch.children--;
    }
    return branch;
  }
}
