package org.onork.model.graph;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Expression.Name;
import org.onork.model.syntax.ExpressionParser;
import org.onork.model.syntax.Op;
import org.onork.model.syntax.Place;
import org.onork.model.syntax.Statement;
import org.onork.support.Names;

/** Turns expressions into nodes of a graph, by looking up their names. */
public final class Resolver {
  private static final int LONGEST_CIRCLE_SHOWN = 8;

  public final Graph graph = new Graph();

  private final Declarations declarations;
  private final Map<String, Expression> overrides;

  /** The nodes of the definitions and of the highest derivatives, as far as they are resolved. */
  private final Map<String, Integer> resolved = new HashMap<>();

  /** An expression whose names are being looked through for those that must be resolved first. */
  private static final class Visit {
    final String name;
    final Expression expression;
    int next;

    Visit(String name, Expression expression) {
      this.name = name;
      this.expression = expression;
    }
  }

  public Resolver(Declarations declarations, Map<String, Expression> overrides) {
    this.declarations = declarations;
    this.overrides = overrides;
  }

  /** The node of a definition, or of the right side of an equation, such as that for x″. */
  public int named(String word, int primes) {
    String name = Declarations.spelled(word, primes);
    Integer known = resolved.get(name);
    return known != null
        ? known
        : resolve(name, Objects.requireNonNull(meaning(new Name(word, primes, null))));
  }

  public int node(Expression expression) {
    return resolve("", expression);
  }

  public int constant(Expression expression, String what) {
    int node = node(expression);
    if (!graph.isConstant(node)) {
      throw expression
          .start()
          .mistake(
              what
                  + " must be a constant; it cannot depend on "
                  + declarations.time
                  + " or on the state.");
    }
    return node;
  }

  /** Depth first, with a stack of its own, since definitions may form a chain of any length. */
  private int resolve(String name, Expression expression) {
    List<Visit> path = new ArrayList<>(List.of(new Visit(name, expression)));
    Set<String> open = new HashSet<>(Set.of(name));
    while (true) {
      Visit visit = path.get(path.size() - 1);
      if (visit.next == visit.expression.items().size()) {
        int node = build(visit.expression);
        resolved.put(visit.name, node);
        path.remove(path.size() - 1);
        if (path.isEmpty()) {
          return node;
        }
      } else if (visit.expression.items().get(visit.next++) instanceof Name used) {
        Expression meaning = meaning(used);
        if (meaning != null && !resolved.containsKey(used.spelled())) {
          if (!open.add(used.spelled())) {
            throw visit
                .expression
                .place(visit.next - 1)
                .mistake("This definition is circular: " + circle(path, used.spelled()) + ".");
          }
          path.add(new Visit(used.spelled(), meaning));
        }
      }
    }
  }

  private static String circle(List<Visit> path, String name) {
    List<String> names =
        path.stream().map(visit -> visit.name).dropWhile(other -> !other.equals(name)).toList();
    return names.stream()
            .limit(LONGEST_CIRCLE_SHOWN)
            .map(Names::quote)
            .collect(Collectors.joining(" needs "))
        + (names.size() > LONGEST_CIRCLE_SHOWN ? " needs ... " : " ")
        + "needs "
        + Names.quote(name);
  }

  private @Nullable Expression meaning(Name name) {
    Statement.Definition definition = declarations.definitions.get(name.word());
    if (definition != null && name.primes() == 0) {
      return overrides.getOrDefault(name.word(), definition.value());
    }
    Statement.Equation equation = declarations.equations.get(name.word());
    return equation != null && equation.order() == name.primes() ? equation.value() : null;
  }

  private int build(Expression expression) {
    Deque<Integer> operands = new ArrayDeque<>();
    for (int i = 0; i < expression.items().size(); i++) {
      Object item = expression.items().get(i);
      int before = graph.size();
      if (item instanceof Op op) {
        int last = operands.pop();
        operands.push(
            op.arity == 1 ? graph.apply(op, last) : graph.apply(op, operands.pop(), last));
      } else {
        operands.push(
            item instanceof Name name
                ? lookUp(name, expression.place(i))
                : graph.literal((BigDecimal) item));
      }
      for (int node = before; node < graph.size(); node++) {
        if (graph.isConstant(node) || (item instanceof Op op && op.compareTo(Op.DIVIDE) >= 0)) {
          graph.places.put(node, expression.place(i));
        }
      }
    }
    return operands.pop();
  }

  private int lookUp(Name name, Place place) {
    Integer component = declarations.components.get(name.spelled());
    Integer node =
        component != null
            ? Integer.valueOf(graph.leaf(Op.STATE, component))
            : resolved.get(name.spelled());
    // A constant before a bracket is a product with its * left out, not a function of time.
    if (name.argument() != null
        && (node == null || graph.isConstant(node) || !name.argument().equals(declarations.time))) {
      throw ExpressionParser.notAFunction(name.word(), place);
    }
    if (node != null) {
      return node;
    }
    if (name.spelled().equals(declarations.time)) {
      return graph.leaf(Op.TIME, 0);
    }
    return switch (name.spelled()) {
      case "pi" -> graph.leaf(Op.PI, 0);
      case "e" -> graph.apply(Op.EXP, graph.literal(1));
      default -> throw place.mistake(unknown(name));
    };
  }

  private String unknown(Name name) {
    String word = name.word();
    if (name.primes() > 0
        && (declarations.equations.containsKey(word)
            || declarations.definitions.containsKey(word))) {
      return "No equation gives " + Names.quote(name.spelled()) + ".";
    }
    if (word.startsWith("d") && declarations.equations.containsKey(word.substring(1))) {
      return "Unknown name "
          + Names.quote(word)
          + ". On the right side, write a derivative as "
          + word.substring(1)
          + "'.";
    }
    List<String> known = new ArrayList<>(declarations.components.keySet());
    known.addAll(declarations.definitions.keySet());
    known.addAll(List.of(declarations.time, "pi", "e"));
    return Names.unknown("name", name.spelled(), known);
  }
}
