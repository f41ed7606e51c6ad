package org.onork.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.onork.model.operation.Op;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Loops;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Statement;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * The models that differ only in the values of some constants. Those constants become parameters,
 * so that all the models share one translation and one compiled code. Threads may share a family.
 */
final class Family {
  final Declarations declarations;
  final Amendments amendments;
  final Translation plain;

  private final Memo<String, Statement.Rule> targets = new Memo<>(64);

  /**
   * The shared translation for each list of parameter names. It is empty if one of them changes the
   * structure of the problem, as the size of an array does.
   */
  private final Memo<List<String>, Optional<Translation>> templates = new Memo<>(16);

  Family(Declarations declarations, Amendments amendments) {
    this.declarations = declarations;
    this.amendments = amendments;
    plain = new Translation(declarations, amendments);
  }

  /**
   * A statement whose left side names this constant or initial value. Its right side is a
   * placeholder.
   */
  Statement.Rule target(String name) {
    return targets.get(
        name,
        key -> {
          Statement.Rule rule = (Statement.Rule) declarations.setting(name, "0");
          Statement.Target target = rule.target();
          List<String> defined = declarations.defined();
          if (rule instanceof Statement.Definition && !defined.contains(target.spelled())) {
            throw new BadInput(
                declarations.unknowns.contains(target.name())
                    ? Names.quote(name)
                        + " is no constant. Its initial value is named "
                        + Names.printable(name)
                        + "(0)."
                    : Names.unknown("constant", name, defined)
                        + (defined.isEmpty() ? " The problem defines none." : ""));
          }
          return rule;
        });
  }

  Translation translate(List<String> names, List<Number> values) {
    return templates
        .get(
            names,
            key -> {
              try {
                return Optional.of(
                    new Translation(declarations, setting(names, Expression.Parameter::new)));
              } catch (Mistake needsTheValue) {
                return Optional.empty();
              }
            })
        .filter(template -> template.suits(values))
        .orElseGet(() -> new Translation(declarations, written(names, values)));
  }

  /** The amendments with these values written in. */
  Amendments written(List<String> names, List<Number> values) {
    return setting(names, k -> literal(values.get(k)));
  }

  private static Number literal(Number value) {
    return value instanceof BigDecimal || value instanceof Exact
        ? value
        : Arithmetics.digits(20_000).toBigDecimal(Arithmetics.digits(20_000).of(value));
  }

  private Amendments setting(List<String> names, IntFunction<Object> items) {
    Amendments changed = amendments;
    for (int k = 0; k < names.size(); k++) {
      Statement.Rule rule = target(names.get(k));
      Expression value = Expression.of(items.apply(k), rule.target().place());
      changed =
          changed.withSetting(
              rule instanceof Statement.Initial initial
                  ? new Statement.Initial(rule.target(), initial.arguments(), value, Loops.NONE)
                  : new Statement.Definition(rule.target(), value, Loops.NONE));
    }
    return changed;
  }

  /** The value of a setting that is a plain number or fraction, and so depends on nothing else. */
  Optional<Number> numberIn(Statement setting) {
    if (!(setting instanceof Statement.Rule rule)
        || !rule.loops().ranges().isEmpty()
        || !rule.value().items().stream()
            .allMatch(item -> item instanceof Number || item instanceof Op)) {
      return Optional.empty();
    }
    if (rule.value().items().size() == 1) {
      Number only = (Number) rule.value().items().get(0);
      return Optional.of(only instanceof Integer whole ? BigDecimal.valueOf(whole) : only);
    }
    Resolver resolver = Amendments.NONE.resolver(declarations);
    int node = resolver.node(rule.value(), Scope.EMPTY);
    return resolver.graph.op(node) == Op.LITERAL
        ? Optional.of(resolver.graph.literals.get(resolver.graph.first(node)))
        : Optional.empty();
  }
}
