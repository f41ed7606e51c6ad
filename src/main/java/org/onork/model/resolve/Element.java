package org.onork.model.resolve;

import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Statement;

/** A name, or one element of an array, with the statement that gives it a meaning. */
final class Element {
  static final int NONE = -1;

  /** The name and the indices of an element. An index that is not used is zero. */
  record Key(String name, int rank, int row, int column) {
    String spelled(int primes) {
      StringBuilder text = new StringBuilder(name);
      if (rank > 0) {
        text.append('[').append(row).append(rank == 1 ? "" : "," + column).append(']');
      }
      return text.append("'".repeat(primes)).toString();
    }

    // The hashCode and equals that a record gets by default are slow until the JIT has compiled
    // them.
    @Override
    public int hashCode() {
      return name.hashCode() + row + 40_503 * column;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && row == key.row
          && column == key.column
          && rank == key.rank
          && name.equals(key.name);
    }
  }

  final Key key;
  final Statement.Rule rule;
  final Scope scope;

  /** The index of its value in the state, if it has an equation. Its derivatives come next. */
  int component = NONE;

  /** The value of the rule's right side, once it is resolved. */
  long value;

  boolean resolved;

  /** Its number among the constants whose sensitivities are asked for. */
  int variation = NONE;

  /** Whether it is being resolved. */
  boolean open;

  Element(Key key, Statement.Rule rule, Scope scope) {
    this.key = key;
    this.rule = rule;
    this.scope = scope;
  }

  /** The order of its equation; 0 for a definition. */
  int order() {
    return rule.target().primes();
  }
}
