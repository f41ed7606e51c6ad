package org.onork.model.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.operation.NumberList;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;
import org.onork.model.syntax.DataList;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Place;
import org.onork.number.Exact;
import org.onork.support.Names;

/**
 * Resolves the functions that take lists: {@code length}, {@code interp}, {@code previous} and
 * {@code pchip}.
 */
final class Tables {
  static final Set<String> FUNCTIONS = Set.of("length", "interp", "previous", "pchip");

  /**
   * A list of formulas is written out in the equations, so every evaluation goes through all of it.
   */
  private static final int MOST_FORMULAS = 1000;

  final List<LookUp> lookUps = new ArrayList<>();

  private final Declarations declarations;
  private final Elements elements;
  private final Evaluator evaluator;
  private final Values values;
  private final Graph graph;

  /** The lists that do not depend on a scope, by their name or their data. */
  private final Map<Object, Column> known = new HashMap<>();

  /** A resolved list: plain numbers that can be looked up, or else the nodes of formulas. */
  private static final class Column {
    final @Nullable NumberList numbers;
    final int[] nodes;
    final IntPredicate rises;
    final IntFunction<String> origin;
    boolean increases;

    Column(
        @Nullable NumberList numbers, int[] nodes, IntPredicate rises, IntFunction<String> origin) {
      this.numbers = numbers;
      this.nodes = nodes;
      this.rises = rises;
      this.origin = origin;
    }

    int size() {
      return numbers != null ? numbers.size() : nodes.length;
    }
  }

  Tables(Declarations declarations, Elements elements, Evaluator evaluator, Values values) {
    this.declarations = declarations;
    this.elements = elements;
    this.evaluator = evaluator;
    this.values = values;
    graph = values.graph;
  }

  long call(String word, List<Expression> arguments, Place place, Scope scope) {
    if (word.equals("length")) {
      return length(arguments.get(0), scope);
    }
    Term x = new Term(graph, values.node(evaluator.value(arguments.get(0), scope)));
    Column knots = column(arguments.get(1), scope);
    Column results = column(arguments.get(2), scope);
    if (knots.size() != results.size()) {
      throw scope.mistake(
          place,
          "The two lists of "
              + word
              + " must be equally long, but they have "
              + knots.size()
              + " and "
              + results.size()
              + " elements.");
    }
    requireIncreasing(knots, arguments.get(1).start(), scope);
    int before = graph.size();
    Term reached = rank(x, knots);
    // The messages about a discontinuity point to this call.
    IntStream.range(before, graph.size())
        .filter(node -> graph.op(node).isPiecewise())
        .forEach(node -> graph.locate(node, place));
    Interpolation formulas =
        new Interpolation(
            graph, knots.size(), index -> element(knots, index), index -> element(results, index));
    Term value =
        switch (word) {
          case "previous" -> formulas.previous(reached);
          case "interp" -> formulas.linear(x, reached);
          default -> formulas.cubic(x, reached);
        };
    int node = value.apply(Op.IF_DEFINED, reached).node();
    lookUps.add(
        new LookUp(
            node,
            x.node(),
            element(knots, number(1)).node(),
            element(knots, number(knots.size())).node(),
            place));
    return Values.ofNode(node);
  }

  private long length(Expression list, Scope scope) {
    Object source = source(list, scope);
    return source instanceof DataList data
        ? data.numbers.size()
        : source instanceof Expression.Bracketed written
            ? written.elements().size()
            : elementsOf((String) source, list.start(), scope).size();
  }

  /** Returns the data, the bracketed list or the name of an array that an argument stands for. */
  private Object source(Expression list, Scope scope) {
    Object only = list.items().size() == 1 ? list.items().get(0) : list;
    if (only instanceof DataList || only instanceof Expression.Bracketed) {
      return only;
    }
    String name =
        list.word()
            .filter(word -> scope.find(word) == null)
            .orElseThrow(() -> noList(list.start(), scope));
    if (!declarations.rules.containsKey(name)) {
      throw scope.mistake(list.start(), Names.unknown("list", name, declarations.defined()));
    }
    return elements.data(name).<Object>map(data -> data).orElse(name);
  }

  private static Mistake noList(Place place, Scope scope) {
    return scope.mistake(
        place,
        "A list is needed here: the name of an array with one index, numbers in square brackets, or"
            + " a column of a file.");
  }

  private List<Element> elementsOf(String name, Place place, Scope scope) {
    List<Element> all = elements.of(name);
    if (all.isEmpty() || all.get(0).key.rank() != 1) {
      throw noList(place, scope);
    }
    return all;
  }

  private Column column(Expression list, Scope scope) {
    Object source = source(list, scope);
    if (source instanceof Expression.Bracketed written) {
      return of(
          written.elements().stream()
              .mapToLong(element -> evaluator.value(element, scope))
              .toArray(),
          k -> "element " + (k + 1),
          list.start(),
          scope);
    }
    Column column = known.get(source);
    if (column == null) {
      column =
          source instanceof DataList data
              ? new Column(
                  data.forLookUp(),
                  new int[0],
                  k -> isBelow(data.numbers.get(k - 1), data.numbers.get(k)),
                  data::origin)
              : array((String) source, list.start(), scope);
      known.put(source, column);
    }
    return column;
  }

  private static boolean isBelow(Number x, Number y) {
    return (x instanceof BigDecimal first && y instanceof BigDecimal second)
        ? first.compareTo(second) < 0
        : fraction(x).compareTo(fraction(y)) < 0;
  }

  private static Exact fraction(Number value) {
    return value instanceof Exact exact ? exact : Exact.of((BigDecimal) value);
  }

  private Column array(String name, Place place, Scope scope) {
    List<Element> sorted =
        elementsOf(name, place, scope).stream()
            .sorted(Comparator.comparingInt(element -> element.key.row()))
            .toList();
    return of(
        sorted.stream().mapToLong(element -> evaluator.valueOf(element, 0, place)).toArray(),
        k -> sorted.get(k).key.spelled(0),
        place,
        scope);
  }

  private Column of(long[] entries, IntFunction<String> origin, Place place, Scope scope) {
    int[] nodes = Arrays.stream(entries).mapToInt(values::node).toArray();
    if (!Arrays.stream(nodes).allMatch(graph::isConstant)) {
      throw scope.mistake(
          place,
          "A table must be constant; it cannot depend on "
              + declarations.time
              + " or on the state.");
    }
    boolean plain = Arrays.stream(nodes).allMatch(node -> graph.op(node) == Op.LITERAL);
    if (!plain && nodes.length > MOST_FORMULAS) {
      throw scope.mistake(
          place,
          "A table of more than "
              + MOST_FORMULAS
              + " rows must hold plain numbers or fractions. Apply a function or a factor to the"
              + " result, as in k*interp(t, xs, ys).");
    }
    return new Column(
        plain
            ? new NumberList(
                Arrays.stream(nodes)
                    .mapToObj(node -> graph.literals.get(graph.first(node)))
                    .toList())
            : null,
        nodes,
        k -> values.compare(entries[k - 1], entries[k]).orElse(0) < 0,
        origin);
  }

  private static void requireIncreasing(Column knots, Place place, Scope scope) {
    for (int k = 1; !knots.increases && k < knots.size(); k++) {
      if (!knots.rises.test(k)) {
        throw scope.mistake(
            place,
            "The first list of a table must increase from each element to the next, but it does not"
                + " at "
                + knots.origin.apply(k)
                + ".");
      }
    }
    knots.increases = true;
  }

  /** Returns the number of knots that are at most x. */
  private Term rank(Term x, Column knots) {
    if (knots.numbers != null) {
      return x.apply(Op.RANK, new Term(graph, graph.literal(knots.numbers)));
    }
    return Arrays.stream(knots.nodes)
        .mapToObj(knot -> x.minus(new Term(graph, knot)).apply(Op.IS_NONNEGATIVE))
        .reduce(Term::plus)
        .orElseThrow();
  }

  private Term element(Column list, Term index) {
    return list.numbers != null
        ? index.apply(Op.ELEMENT, new Term(graph, graph.literal(list.numbers)))
        : select(list.nodes, 0, list.nodes.length, index);
  }

  /** Chooses among some nodes by halving them. */
  private Term select(int[] nodes, int from, int to, Term index) {
    if (to - from == 1) {
      return new Term(graph, nodes[from]);
    }
    int middle = (from + to) / 2;
    Term beyond = index.minus(number(middle)).apply(Op.IF_POSITIVE, number(1));
    return beyond
        .apply(Op.IF_ZERO, select(nodes, from, middle, index))
        .plus(beyond.apply(Op.IF_POSITIVE, select(nodes, middle, to, index)));
  }

  private Term number(int whole) {
    return new Term(graph, graph.literal(whole));
  }
}
