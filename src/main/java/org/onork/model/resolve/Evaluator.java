package org.onork.model.resolve;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Calls;
import org.onork.model.syntax.DataFolder;
import org.onork.model.syntax.DataList;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Expression.Name;
import org.onork.model.syntax.Loops;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Recording;
import org.onork.model.syntax.Relation;
import org.onork.number.Exact;
import org.onork.support.Names;

/** Turns a parsed expression into nodes of the graph, writing out its sums and function calls. */
final class Evaluator {
  /** The limit on the operations, names and loop iterations that a problem expands to. */
  static final int MAX_WORK = 20_000_000;

  /** The limit on the nesting of calls, indices and sums, which protects the stack. */
  private static final int MAX_DEPTH = 500;

  final Definitions definitions = new Definitions(this::rightSide);
  final Conditions conditions;
  final Tables tables;

  /** Null in the statements of a model, where a use such as H(0) is a mistake. */
  Resolver.@Nullable StartValues startValues;

  private final Declarations declarations;
  private final Elements elements;
  private final Values values;
  private final Graph graph;
  private final Vocabulary vocabulary;
  private final Set<Expression> skipped = Collections.newSetFromMap(new IdentityHashMap<>());
  private long work;
  private @Nullable Replay replay;

  @SuppressWarnings("NullAway") // The tables only keep this evaluator until it is complete.
  Evaluator(Declarations declarations, Elements elements, Values values) {
    this.declarations = declarations;
    this.elements = elements;
    this.values = values;
    graph = values.graph;
    conditions = new Conditions(values);
    vocabulary = new Vocabulary(declarations);
    tables = new Tables(declarations, elements, this, values);
  }

  private long rightSide(Element element) {
    long value = values.simplified(value(element.rule.value(), element.scope));
    if (element.variation == Element.NONE) {
      return value;
    }
    if (!values.isConstant(value)) {
      throw element
          .rule
          .target()
          .place()
          .mistake(
              Names.quote(element.key.spelled(0))
                  + " is not constant, so there is no sensitivity by it.");
    }
    return values.apply(Op.ADD, value, Values.ofNode(graph.leaf(Op.VARIATION, element.variation)));
  }

  private long number(Object item) {
    return Values.ofNode(
        item instanceof Expression.Parameter parameter
            ? graph.leaf(Op.PARAMETER, parameter.index())
            : item instanceof Exact fraction
                ? graph.literal(fraction)
                : graph.literal((BigDecimal) item));
  }

  private long replayed(Recording.Reference recorded, Place place) {
    if (replay == null) {
      replay =
          new Replay(
              recorded.recording(),
              values,
              conditions,
              name -> valueOf(elements.of(name).get(0), 0, place));
    }
    return replay.value(recorded.node());
  }

  long value(Expression expression, Scope scope) {
    List<Object> items = expression.items();
    spend(items.size(), expression.start());
    if (++definitions.depth > MAX_DEPTH) {
      throw expression
          .start()
          .mistake("Calls and indices are nested deeper than the limit of " + MAX_DEPTH + ".");
    }
    long[] stack = new long[items.size()];
    int top = -1;
    for (int i = 0; i < items.size(); i++) {
      Object item = items.get(i);
      int before = graph.size();
      if (item instanceof Op op) {
        top -= op.arity - 1;
        stack[top] = values.apply(op, stack[top], stack[top + op.arity - 1]);
      } else if (item instanceof Integer whole) {
        stack[++top] = whole;
      } else if (item instanceof Name name) {
        stack[++top] = lookUp(name, expression.place(i), scope);
      } else if (item instanceof Recording.Reference recorded) {
        stack[++top] = replayed(recorded, expression.start());
        before = graph.size();
      } else if (item instanceof Number || item instanceof Expression.Parameter) {
        stack[++top] = number(item);
      } else if (item instanceof Expression.Sum sum) {
        stack[++top] = sum(sum, scope);
      } else if (item instanceof Relation relation) {
        top--;
        stack[top] = conditions.compare(relation, stack[top], stack[top + 1]);
      } else {
        refuseList(item, expression.place(i), scope);
        stack[top] = logic(item, requireCondition(stack[top], expression.place(i), scope), scope);
      }
      if (graph.size() > before
          && !(item instanceof Name)
          && !(item instanceof Expression.Sum)
          && !(item instanceof Expression.Junction)) {
        locate(before, expression.place(i));
      }
    }
    definitions.depth--;
    return stack[0];
  }

  /** Keeps the place of each new node that a message may have to point to. */
  private void locate(int first, Place place) {
    for (int node = first; node < graph.size(); node++) {
      if (graph.isConstant(node) || !graph.op(node).isPolynomial()) {
        graph.locate(node, place);
      }
    }
  }

  private void spend(long amount, Place place) {
    work += amount;
    if (work > MAX_WORK) {
      throw tooMuch(place);
    }
  }

  private static Mistake tooMuch(Place place) {
    return place.mistake(
        "Written out, the loops and functions come to more than the limit of "
            + MAX_WORK
            + " operations.");
  }

  private static void refuseList(Object item, Place place, Scope scope) {
    if (item instanceof DataList || item instanceof Expression.Bracketed) {
      throw scope.mistake(
          place,
          "A list cannot stand in a formula. Give it a name and use an element, as in m[i], or pass"
              + " it to interp, previous or pchip. Group with round brackets.");
    }
  }

  private long logic(Object item, long left, Scope scope) {
    if (!(item instanceof Expression.Junction junction)) {
      return conditions.not(left);
    }
    if (left == (junction.and() ? 0 : 1)) {
      skip(junction.right(), scope);
      return left;
    }
    long right = condition(junction.right(), scope);
    return Values.isWhole(left) ? right : conditions.join(junction.and(), left, right);
  }

  long condition(Expression expression, Scope scope) {
    return requireCondition(value(expression, scope), expression.start(), scope);
  }

  private long requireCondition(long value, Place place, Scope scope) {
    if (!conditions.isCondition(value)) {
      throw scope.mistake(place, "A condition is needed here, such as x > 0.");
    }
    return value;
  }

  /**
   * Checks the names in a branch that a constant condition rules out. Such a branch may index
   * beyond an array, but a misspelled name is still a mistake.
   */
  private void skip(Expression expression, Scope scope) {
    if (skipped.add(expression)) {
      vocabulary.check(expression, word -> scope.find(word) != null);
    }
  }

  private long sum(Expression.Sum sum, Scope scope) {
    LongStream.Builder terms = LongStream.builder();
    forEach(sum.loops(), 0, scope, 1, inner -> terms.add(value(sum.term(), inner)));
    long[] all = terms.build().toArray();
    if (all.length == 0) {
      vocabulary.check(sum.term(), word -> sum.loops().binds(word) || scope.find(word) != null);
    }
    return values.sum(all, 0, all.length);
  }

  /**
   * Runs the loops from this level inward. {@code turns} counts the iterations of the outer loops.
   */
  void forEach(Loops loops, int level, Scope scope, long turns, Consumer<Scope> body) {
    if (level == loops.ranges().size()) {
      if (passes(loops.filter(), scope)) {
        body.accept(scope);
      }
      return;
    }
    Loops.Range range = loops.ranges().get(level);
    long from = whole(range.from(), scope, "The start of a loop");
    long count = Math.max(0, whole(range.to(), scope, "The end of a loop") - from + 1);
    if (turns * count > 2L * MAX_WORK) {
      throw tooMuch(range.to().start());
    }
    spend(count, range.to().start());
    for (long k = 0; k < count; k++) {
      forEach(loops, level + 1, scope.with(range.variable(), from + k), turns * count, body);
    }
  }

  private boolean passes(@Nullable Expression filter, Scope scope) {
    long value = filter == null ? 1 : definitions.complete(() -> condition(filter, scope));
    if (filter != null && !Values.isWhole(value)) {
      throw scope.mistake(
          filter.start(),
          "The condition of a loop must be constant. For one that changes, use if(condition, value,"
              + " 0).");
    }
    return value == 1;
  }

  int whole(Expression expression, Scope scope, String what) {
    long value = values.rounded(definitions.complete(() -> value(expression, scope)));
    if (values.varies(value)) {
      throw scope.mistake(
          expression.start(),
          what
              + " depends on a constant whose sensitivity is asked for, and a whole number has no"
              + " derivative.");
    }
    if (!Values.isWhole(value)) {
      throw scope.mistake(
          expression.start(),
          what
              + (values.isConstant(value)
                  ? " must be a whole number, and below two billion."
                  : " must be a constant; it cannot depend on "
                      + declarations.time
                      + " or on the state."
                      + (what.equals("An index")
                          ? " To look a value up in a list, use previous(x, xs, ys)."
                          : "")));
    }
    return (int) value;
  }

  Element.Key key(String name, List<Expression> indices, Scope scope) {
    int rank = indices.size();
    return new Element.Key(
        name,
        rank,
        rank > 0 ? whole(indices.get(0), scope, "An index") : 0,
        rank > 1 ? whole(indices.get(1), scope, "An index") : 0);
  }

  private long lookUp(Name name, Place place, Scope scope) {
    String word = name.word();
    Scope local = scope.find(word);
    if (local != null) {
      if (!name.isPlain()) {
        throw scope.mistake(
            place,
            Names.quote(word)
                + " stands for one number here, so it takes no prime, index or argument.");
      }
      return local.value();
    }
    if (declarations.rules.containsKey(word)
        && (name.arguments().isEmpty() || isOfTime(name, scope))) {
      return element(name, place, scope);
    }
    if (startValues != null && declarations.isValueAtATime(name)) {
      long present =
          element(new Name(word, name.primes(), name.indices(), List.of()), place, scope);
      int time = values.node(value(name.arguments().get(0), scope));
      return Values.ofNode(startValues.of(values.node(present), time, place));
    }
    if (!name.arguments().isEmpty()) {
      return call(name, place, scope);
    }
    int before = graph.size();
    int node =
        switch (name.isPlain() ? word.equals(declarations.time) ? "(time)" : word : "") {
          case "(time)" -> graph.leaf(Op.TIME, 0);
          case "pi" -> graph.leaf(Op.PI, 0);
          case "e" -> graph.apply(Op.EXP, graph.literal(1));
          default -> throw scope.mistake(place, vocabulary.unknown(name));
        };
    locate(before, place);
    return Values.ofNode(node);
  }

  /** Whether a use is like y(t), which means y. */
  private boolean isOfTime(Name name, Scope scope) {
    if (name.arguments().size() != 1
        || !name.arguments().get(0).word().orElse("").equals(declarations.time)) {
      return false;
    }
    Scope local = scope.find(declarations.time);
    return local == null || local.value() == Values.ofNode(graph.leaf(Op.TIME, 0));
  }

  private long element(Name name, Place place, Scope scope) {
    Element.Key key = key(name.word(), name.indices(), scope);
    Element element = elements.find(key);
    if (element == null || name.primes() > element.order()) {
      throw scope.mistake(place, Vocabulary.missing(key, name.primes(), elements.of(name.word())));
    }
    long value = valueOf(element, name.primes(), place);
    // A constant before a bracket is a product with its * left out, not a function of time.
    if (!name.arguments().isEmpty()
        && values.isConstant(value)
        && !declarations.functions.containsKey(name.word())
        && name.isScalar()) {
      throw scope.mistake(place, vocabulary.noFunction(name.word()));
    }
    return value;
  }

  long valueOf(Element element, int primes, Place use) {
    return primes < element.order()
        ? Values.ofNode(graph.leaf(Op.STATE, elements.component(element) + primes))
        : definitions.valueOf(element, use);
  }

  private long call(Name name, Place place, Scope scope) {
    String word = name.word();
    Declarations.Function own = declarations.functions.get(word);
    Integer arity =
        own != null
            ? Integer.valueOf(own.parameters().size())
            : declarations.rules.containsKey(word) ? null : Builtins.ARITIES.get(word);
    if (arity == null || name.primes() > 0 || !name.isScalar()) {
      throw scope.mistake(
          place,
          declarations.unknowns.contains(word)
              ? Names.quote(word)
                  + " can be used only at the present time; there are no delays. For a product, put"
                  + " * before the bracket."
              : vocabulary.noFunction(word));
    }
    List<Expression> arguments = name.arguments();
    Calls.requireArguments(word, arity, arguments.size(), place);
    if (own == null) {
      return builtIn(word, arguments, place, scope);
    }
    if (scope.isWithin(word)) {
      throw scope.mistake(
          place,
          "The function "
              + Names.quote(word)
              + " calls itself, and recursion is not allowed. An array can hold a recurrence.");
    }
    Scope inner = scope.calling(word, place);
    for (int k = 0; k < arity; k++) {
      inner = inner.with(own.parameters().get(k), value(arguments.get(k), scope));
    }
    return value(own.value(), inner);
  }

  private long builtIn(String word, List<Expression> arguments, Place place, Scope scope) {
    if (word.equals("sum")) {
      throw scope.mistake(place, "A sum needs its loop, as in sum(u[j] for j = 1..n).");
    }
    if (word.equals("column")) {
      throw scope.mistake(place, DataFolder.USAGE);
    }
    if (Tables.FUNCTIONS.contains(word)) {
      return tables.call(word, arguments, place, scope);
    }
    if (word.equals("if")) {
      long condition = condition(arguments.get(0), scope);
      if (!Values.isWhole(condition)) {
        return conditions.choose(
            condition, value(arguments.get(1), scope), value(arguments.get(2), scope));
      }
      skip(arguments.get(condition == 1 ? 2 : 1), scope);
      return value(arguments.get(condition == 1 ? 1 : 2), scope);
    }
    long x = value(arguments.get(0), scope);
    long y = arguments.size() > 1 ? value(arguments.get(1), scope) : x;
    int before = graph.size();
    long result = Builtins.apply(word, values, x, y);
    locate(before, place);
    return result;
  }
}
