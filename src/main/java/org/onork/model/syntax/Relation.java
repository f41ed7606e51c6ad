package org.onork.model.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a comparison relates its left side to its right. */
public enum Relation {
  LESS('<'),
  AT_MOST('≤'),
  GREATER('>'),
  AT_LEAST('≥'),
  EQUAL(Lexer.EQUALS),
  UNEQUAL('≠');

  private static final List<Relation> ALL = List.of(values());

  private final char token;

  Relation(char token) {
    this.token = token;
  }

  static @Nullable Relation of(char token) {
    for (Relation relation : ALL) {
      if (relation.token == token) {
        return relation;
      }
    }
    return null;
  }

  /** Returns the relation that holds exactly where this one does not. */
  public Relation opposite() {
    return switch (this) {
      case LESS -> AT_LEAST;
      case AT_MOST -> GREATER;
      case GREATER -> AT_MOST;
      case AT_LEAST -> LESS;
      case EQUAL -> UNEQUAL;
      case UNEQUAL -> EQUAL;
    };
  }

  /** Whether it holds where the left side minus the right has this sign. */
  public boolean holds(int sign) {
    return switch (this) {
      case LESS -> sign < 0;
      case AT_MOST -> sign <= 0;
      case GREATER -> sign > 0;
      case AT_LEAST -> sign >= 0;
      case EQUAL -> sign == 0;
      case UNEQUAL -> sign != 0;
    };
  }
}
