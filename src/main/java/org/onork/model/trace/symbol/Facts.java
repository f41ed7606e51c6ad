package org.onork.model.trace.symbol;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Recording.Logic;
import org.onork.model.syntax.Relation;

/** What is known to hold in one branch of a program, beyond what holds in the branch around it. */
public final class Facts {
  /** The bits of the signs −1, 0 and 1. A condition that is no comparison has the sign 1 or 0. */
  private static final int ANY_SIGN = 0b111;

  /** The parts of a longer chain of conjunctions are not recorded. That only loses a shortcut. */
  private static final int DEEPEST = 8;

  /** A difference of two symbols, or a condition taken twice. */
  private record Subject(Symbol left, Symbol right) {}

  private final @Nullable Facts outer;
  private final Map<Subject, Integer> signs = new HashMap<>(2);

  public Facts(@Nullable Facts outer) {
    this.outer = outer;
  }

  public Facts assuming(Symbol condition, boolean truth) {
    Facts inner = new Facts(this);
    inner.add(condition, truth, 0);
    return inner;
  }

  private void add(Symbol condition, boolean truth, int depth) {
    if (condition.item == Logic.NOT) {
      add(condition.operand(0), !truth, depth);
      return;
    }
    int holding = signsWhereTrue(condition);
    signs.merge(subject(condition), truth ? holding : ANY_SIGN & ~holding, (a, b) -> a & b);
    if (condition.item == Logic.AND && truth && depth < DEEPEST) {
      add(condition.operand(0), true, depth + 1);
      add(condition.operand(1), true, depth + 1);
    }
  }

  /** Takes over the facts of an inner branch that has become the only way on. */
  public void absorb(Facts inner) {
    inner.signs.forEach((subject, allowed) -> signs.merge(subject, allowed, (a, b) -> a & b));
  }

  public void clear() {
    signs.clear();
  }

  /** Returns 1 if a condition is known to hold, −1 if it is known not to, and otherwise 0. */
  public int judge(Symbol condition) {
    if (condition.isFixed()) {
      return condition.value == 0 ? -1 : 1;
    }
    if (condition.item == Logic.NOT) {
      return -judge(condition.operand(0));
    }
    Subject subject = subject(condition);
    int possible = ANY_SIGN;
    for (Facts facts = this; facts != null; facts = facts.outer) {
      possible &= facts.signs.getOrDefault(subject, ANY_SIGN);
    }
    int holding = signsWhereTrue(condition);
    return (possible & holding) == 0 ? -1 : (possible & ~holding) == 0 ? 1 : 0;
  }

  private static Subject subject(Symbol condition) {
    return condition.item instanceof Relation
        ? new Subject(condition.operand(0), condition.operand(1))
        : new Subject(condition, condition);
  }

  private static int signsWhereTrue(Symbol condition) {
    Relation relation = condition.item instanceof Relation own ? own : Relation.GREATER;
    return (relation.holds(-1) ? 1 : 0) | (relation.holds(0) ? 2 : 0) | (relation.holds(1) ? 4 : 0);
  }
}
