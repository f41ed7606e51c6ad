package org.onork.model.trace.symbol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Recording.Logic;
import org.onork.model.syntax.Relation;

/**
 * Java's comparisons of doubles. Java takes a branch where it compares a NaN, whereas a condition
 * of a model is undefined there. So the places where an operand is NaN are spelled out as
 * conditions of their own, such as x &lt; 0 for √x, which the solver can then locate like any
 * other.
 */
public final class Comparisons {
  private final Symbols symbols;

  /** For each symbol, where the argument of a function in it is outside that function's domain. */
  private final Map<Symbol, Symbol> outside = new HashMap<>();

  /** For each symbol, where a divisor or the argument of a logarithm in it is zero. */
  private final Map<Symbol, Symbol> singular = new HashMap<>();

  public Comparisons(Symbols symbols) {
    this.symbols = symbols;
  }

  /** A comparison that has the value {@code ifNaN} where an operand is NaN. */
  public Symbol compare(Relation relation, Symbol x, Symbol y, boolean ifNaN) {
    Symbol undefined = x == y ? isNaN(x) : symbols.or(isOutside(x), isOutside(y));
    Symbol plain = symbols.compare(relation, x, y);
    return ifNaN ? symbols.or(undefined, plain) : symbols.and(symbols.not(undefined), plain);
  }

  public Symbol isNaN(Symbol x) {
    return symbols.or(isOutside(x), isNaNAtSingularity(x, x));
  }

  /** Overflow is no part of a model, so only a singularity makes a value infinite. */
  public Symbol isFinite(Symbol x) {
    return x.isNonFinite()
        ? symbols.zero
        : symbols.not(
            symbols.or(isOutside(x), isNaNAtSingularity(x, symbols.apply(Op.SUBTRACT, x, x))));
  }

  /** Whether the sign bit is set. A zero in the state counts as +0, so its negative is −0. */
  public Symbol hasMinusSign(Symbol x) {
    if (x.isFixed()) {
      return Math.copySign(1, x.value) < 0 ? symbols.one : symbols.zero;
    }
    return x.item == Op.NEGATE
        ? symbols.not(hasMinusSign(x.operand(0)))
        : compare(Relation.LESS, x, symbols.zero, false);
  }

  private Symbol isNaNAtSingularity(Symbol x, Symbol tested) {
    Symbol marker = symbols.apply(Op.IF_DEFINED, symbols.one, tested);
    Symbol defined = symbols.apply(Op.IF_POSITIVE, marker, symbols.one);
    return symbols.and(
        anywhereIn(x, singular, this::singularity),
        symbols.compare(Relation.EQUAL, defined, symbols.zero));
  }

  private Symbol isOutside(Symbol x) {
    return anywhereIn(x, outside, this::breachOfDomain);
  }

  /** The condition that one of the operations which make up a symbol has some fault. */
  private Symbol anywhereIn(Symbol root, Map<Symbol, Symbol> known, UnaryOperator<Symbol> fault) {
    Function<Symbol, Symbol> found = part -> Objects.requireNonNull(known.get(part));
    for (Symbol part :
        Symbol.closure(List.of(root), each -> known.putIfAbsent(each, symbols.zero) == null)) {
      if (part.item == Logic.IF) {
        Symbol condition = part.operand(0);
        Symbol then = found.apply(part.operand(1));
        Symbol otherwise = found.apply(part.operand(2));
        known.put(
            part,
            then == otherwise
                ? then
                : symbols.or(
                    symbols.and(condition, then), symbols.and(symbols.not(condition), otherwise)));
      } else if (part.isFixed()) {
        known.put(part, Double.isNaN(part.value) ? symbols.one : symbols.zero);
      } else if (part.item instanceof Op op && op.arity > 0 && op != Op.IF_DEFINED) {
        Symbol inherited =
            symbols.or(found.apply(part.operand(0)), found.apply(part.operand(op.arity - 1)));
        known.put(part, symbols.or(inherited, fault.apply(part)));
      } else if (part.item == Op.IF_DEFINED) {
        // Its second operand is only being tested for NaN.
        known.put(part, found.apply(part.operand(0)));
      }
    }
    return found.apply(root);
  }

  private Symbol breachOfDomain(Symbol call) {
    Symbol x = call.operand(0);
    return switch ((Op) call.item) {
      case SQRT, LOG, LOG10, LOG2 -> isBelow(x, 0);
      case LOG1P -> isBelow(x, -1);
      case ASIN, ACOS ->
          symbols.or(isBelow(x, -1), symbols.compare(Relation.GREATER, x, symbols.one));
      case POW -> {
        Symbol y = call.operand(1);
        yield symbols.and(
            isBelow(x, 0), symbols.compare(Relation.UNEQUAL, y, symbols.apply(Op.FLOOR, y)));
      }
      default -> symbols.zero;
    };
  }

  private Symbol isBelow(Symbol x, double bound) {
    return x.isNotNegative()
        ? symbols.zero
        : symbols.compare(Relation.LESS, x, symbols.number(bound));
  }

  private Symbol singularity(Symbol call) {
    return switch ((Op) call.item) {
      case DIVIDE -> symbols.compare(Relation.EQUAL, call.operand(1), symbols.zero);
      case LOG, LOG10, LOG2, POW -> symbols.compare(Relation.EQUAL, call.operand(0), symbols.zero);
      case LOG1P -> symbols.compare(Relation.EQUAL, call.operand(0), symbols.number(-1));
      default -> symbols.zero;
    };
  }
}
