package org.onork.model.resolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Loops;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.model.syntax.Statement.Target;

/** Turns the statements and expressions of one problem into the nodes of one graph. */
public final class Resolver {
  public final Graph graph = new Graph();

  private final Declarations declarations;
  private final Values values = new Values(graph);
  private final Elements elements;
  private final Evaluator evaluator;

  /**
   * What an event watches.
   *
   * @param level the truth of its condition, or else the sign of its expression
   * @param isSign whether the level is a sign, so that the event acts at any change of it
   */
  public record Watched(int level, boolean isSign) {}

  /**
   * The settings replace definitions of the file. A {@link Op#VARIATION} is added to each varied
   * constant.
   */
  @SuppressWarnings("NullAway") // The two parts only keep this resolver until it is complete.
  public Resolver(
      Declarations declarations, List<Statement> settings, List<Statement.Rule> varied) {
    this.declarations = declarations;
    elements = new Elements(declarations, settings, varied, this);
    evaluator = new Evaluator(declarations, elements, values);
  }

  /** Gives a meaning to a use such as H(0). */
  public interface StartValues {
    /** The node for the value that a node has at a time, which must be the start. */
    int of(int node, int time, Place use);
  }

  /** Lets the expressions that are resolved from now on use values at the start. */
  public void allow(StartValues startValues) {
    evaluator.startValues = startValues;
  }

  /** Returns the look-ups in tables that have been resolved so far. */
  public List<LookUp> lookUps() {
    return List.copyOf(evaluator.tables.lookUps);
  }

  /** The names of the components. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Element element : elements.unknowns()) {
      for (int primes = 0; primes < element.order(); primes++) {
        names.add(element.key.spelled(primes));
      }
    }
    return List.copyOf(names);
  }

  /**
   * The slope of each component. For x″ = f, that of x is the component x′, and that of x′ is f.
   */
  public int[] slopes() {
    IntStream.Builder slopes = IntStream.builder();
    for (Element element : elements.unknowns()) {
      for (int primes = 1; primes <= element.order(); primes++) {
        slopes.add(node(element, primes));
      }
    }
    return slopes.build().toArray();
  }

  private int node(Element element, int primes) {
    return values.node(
        evaluator.definitions.complete(
            () -> evaluator.valueOf(element, primes, element.rule.target().place())));
  }

  /** Resolves the definitions that no equation uses, so that their mistakes are reported too. */
  public void checkTheRest() {
    for (String name : declarations.rules.keySet()) {
      if (elements.data(name).isEmpty()) {
        elements.of(name).stream()
            .filter(element -> !element.resolved)
            .forEach(element -> node(element, element.order()));
      }
    }
    declarations
        .functions
        .values()
        .forEach(
            function ->
                new Vocabulary(declarations)
                    .check(function.value(), function.parameters()::contains));
  }

  public int node(Expression expression, Scope scope) {
    return values.node(evaluator.definitions.complete(() -> evaluator.value(expression, scope)));
  }

  public int constant(Expression expression, Scope scope, String what) {
    int node = node(expression, scope);
    if (!graph.isConstant(node)) {
      throw scope.mistake(
          expression.start(),
          what
              + " must be a constant; it cannot depend on "
              + declarations.time
              + " or on the state.");
    }
    return node;
  }

  /**
   * The nodes of a whole array, or of its derivative, by the names of the elements. The map is
   * empty if the expression is not the name of an array.
   */
  public Map<String, Integer> array(Expression expression) {
    Map<String, Integer> nodes = new LinkedHashMap<>();
    expression
        .name()
        .filter(name -> name.isScalar() && name.arguments().isEmpty())
        .ifPresent(
            name -> {
              boolean unknown = declarations.unknowns.contains(name.word());
              elements.of(name.word()).stream()
                  .filter(
                      element ->
                          element.key.rank() > 0
                              && element.order() >= Math.max(name.primes(), unknown ? 1 : 0))
                  .sorted(
                      Comparator.<Element>comparingInt(element -> element.key.row())
                          .thenComparingInt(element -> element.key.column()))
                  .forEach(
                      element ->
                          nodes.put(
                              element.key.spelled(name.primes()), node(element, name.primes())));
            });
    return nodes;
  }

  public void forEach(Loops loops, Scope scope, Consumer<Scope> body) {
    evaluator.forEach(loops, 0, scope, 1, body);
  }

  /**
   * Counts the iterations of nested loops without running the innermost. Counting stops soon after
   * the bound is passed.
   */
  long count(Loops loops, long bound) {
    return loops.ranges().isEmpty() ? 1 : count(loops.ranges(), Scope.EMPTY, bound);
  }

  private long count(List<Loops.Range> ranges, Scope scope, long bound) {
    Loops.Range outer = ranges.get(0);
    long from = evaluator.whole(outer.from(), scope, "The start of a loop");
    long to = evaluator.whole(outer.to(), scope, "The end of a loop");
    long count = ranges.size() == 1 ? Math.max(0, to - from + 1) : 0;
    for (long k = from; ranges.size() > 1 && k <= to && count <= bound; k++) {
      count += count(ranges.subList(1, ranges.size()), scope.with(outer.variable(), k), bound);
    }
    return count;
  }

  Element.Key key(Target target, Scope scope) {
    return evaluator.key(target.name(), target.indices(), scope);
  }

  /** The index in the state of what a left side names; −1 if that is no component. */
  public int component(Target target, Scope scope) {
    Element element = elements.find(key(target, scope));
    return element == null || target.primes() >= element.order()
        ? -1
        : elements.component(element) + target.primes();
  }

  /** Whether a left side names an element with an equation, or a derivative of one. */
  public boolean hasEquation(Target target, Scope scope) {
    Element element = elements.find(key(target, scope));
    return element != null && element.order() > 0;
  }

  public String spelled(Target target, Scope scope) {
    return key(target, scope).spelled(target.primes());
  }

  /** Where the equation of a component stands. */
  public Place placeOf(int component) {
    return elements.unknowns().stream()
        .filter(element -> element.component + element.order() > component)
        .findFirst()
        .orElseThrow()
        .rule
        .target()
        .place();
  }

  /** Resolves what an added event watches: a condition, or else the sign of an expression. */
  public Watched watched(Expression expression) {
    long value = evaluator.definitions.complete(() -> evaluator.value(expression, Scope.EMPTY));
    return !Values.isWhole(value) && evaluator.conditions.isCondition(value)
        ? condition(expression, Scope.EMPTY)
        : new Watched(graph.apply(Op.SIGN, values.node(value)), true);
  }

  public Watched condition(Expression condition, Scope scope) {
    return new Watched(
        values.node(evaluator.definitions.complete(() -> evaluator.condition(condition, scope))),
        false);
  }
}
