package org.onork.model.trace;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.JavaOrigin;
import org.onork.model.syntax.Loops;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Recording;
import org.onork.model.syntax.Statement;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;
import org.onork.number.Arithmetics;

/**
 * Writes the symbols that the slopes need into a recording, and states the problem in terms of it.
 */
final class Recorder {
  private static final Place NOWHERE = Place.inJava("the traced code");

  private final Symbols symbols;
  private final Recording recording = new Recording();
  private final List<Statement> statements = new ArrayList<>();
  private final Map<Double, Literals.Meant> meant = new HashMap<>();
  private final Map<String, String> shortNumbers = new LinkedHashMap<>();

  Recorder(Symbols symbols) {
    this.symbols = symbols;
  }

  Declarations record(
      List<Symbol> slopes, double start, double[] state, double end, List<String> warnings) {
    Expression from = at(number(start, "the start", "the start"));
    statements.add(new Statement.Span(NOWHERE, "t", from, at(number(end, "the end", "the end"))));
    for (int i = 0; i < state.length; i++) {
      int value = number(state[i], "y[" + i + "]", "the initial value of y[" + i + "]");
      statements.add(new Statement.Initial(component(i, 0), List.of(from), at(value), Loops.NONE));
    }
    BitSet seen = new BitSet();
    List<Symbol> needed = Symbol.closure(slopes, symbol -> symbol.mark(seen));
    int[] nodes = new int[seen.length()];
    needed.forEach(symbol -> nodes[symbol.id] = add(symbol, nodes));
    for (int i = 0; i < state.length; i++) {
      statements.add(
          new Statement.Equation(component(i, 1), null, at(nodes[slopes.get(i).id]), Loops.NONE));
    }
    return new Declarations(
        statements, new JavaOrigin(Set.copyOf(symbols.pinned()), shortNumbers, warnings));
  }

  private static Statement.Target component(int index, int primes) {
    return new Statement.Target(
        NOWHERE, Recording.STATE, List.of(Expression.of(index, NOWHERE)), primes);
  }

  private Expression at(int node) {
    return Expression.of(new Recording.Reference(recording, node), NOWHERE);
  }

  private int add(Symbol symbol, int[] nodes) {
    if (symbol.item instanceof Double value) {
      String words = symbol.place == null ? "a number" : "the number " + symbol.place.where();
      return Double.isFinite(value) ? number(value, words + value, words) : nonFinite(value);
    }
    if (symbol.item instanceof Recording.Constant constant) {
      Expression value = at(number(constant.value(), constant.name(), constant.name()));
      statements.add(
          new Statement.Definition(
              new Statement.Target(NOWHERE, constant.name(), List.of(), 0), value, Loops.NONE));
    }
    int[] operands = new int[3];
    for (int k = 0; k < symbol.arity(); k++) {
      operands[k] = nodes[symbol.operand(k).id];
    }
    return recording.add(symbol.item, operands[0], operands[1], operands[2], symbol.place);
  }

  private int number(double value, String key, String words) {
    Literals.Meant guess = meant.computeIfAbsent(value, Literals::of);
    if (!guess.exact()) {
      shortNumbers.put(key, words + " (" + Arithmetics.DOUBLE.format(value) + ")");
    }
    int factor = leaf(guess.factor());
    return guess.timesPi() ? recording.add(Op.MULTIPLY, factor, leaf(Op.PI), 0, null) : factor;
  }

  /** A slope may be infinite or NaN in a branch, which stands for leaving the domain of f. */
  private int nonFinite(double value) {
    return recording.add(
        Op.DIVIDE,
        leaf(BigDecimal.valueOf((long) Math.signum(value))),
        leaf(BigDecimal.ZERO),
        0,
        null);
  }

  private int leaf(Object item) {
    return recording.add(item, 0, 0, 0, null);
  }
}
