package org.onork.model.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.DataList;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Statement;
import org.onork.model.syntax.Statement.Rule;
import org.onork.support.Names;

/**
 * The elements of all names, and their indices in the state. The loops that define a name are
 * expanded when the name is first used.
 */
final class Elements {
  static final int MAX_EQUATIONS = 200_000;

  private final Declarations declarations;
  private final List<Statement> settings;
  private final List<Rule> varied;
  private final Resolver resolver;
  private final Map<Element.Key, Element> elements = new HashMap<>();
  private final Map<String, List<Element>> byName = new HashMap<>();
  private final IdentityHashMap<Rule, List<Element>> byEquation = new IdentityHashMap<>();
  private final List<Element> unknowns = new ArrayList<>();
  private boolean arranged;
  private int expanding;
  private long equations;

  Elements(
      Declarations declarations, List<Statement> settings, List<Rule> varied, Resolver resolver) {
    this.varied = varied;
    this.declarations = declarations;
    this.settings = settings;
    this.resolver = resolver;
  }

  /** The elements of a name, in the order of the file. */
  List<Element> of(String name) {
    List<Element> all = byName.get(name);
    if (all != null) {
      return all;
    }
    List<Element> found = new ArrayList<>(1);
    byName.put(name, found);
    expanding++;
    List<Rule> changes = new ArrayList<>();
    for (Rule rule : rules(name, changes)) {
      expand(rule, found);
    }
    for (Rule change : changes) {
      resolver.forEach(change.loops(), Scope.EMPTY, scope -> replace(change, scope, found));
    }
    IntStream.range(0, varied.size())
        .filter(
            k ->
                varied.get(k) instanceof Statement.Definition
                    && varied.get(k).target().name().equals(name))
        .forEach(k -> defined(varied.get(k), Scope.EMPTY).variation = k);
    expanding--;
    return found;
  }

  /**
   * Returns the rules of a name after any setting of the whole list, and collects the later
   * settings of single elements.
   */
  private List<? extends Rule> rules(String name, List<Rule> changes) {
    List<? extends Rule> rules = declarations.rules.getOrDefault(name, List.of());
    for (Statement setting : settings) {
      if (setting instanceof Statement.Listing list && list.target().name().equals(name)) {
        rules =
            !declarations.unknowns.contains(name)
                ? list.elements()
                : Stream.concat(
                        rules.stream().filter(Statement.Equation.class::isInstance),
                        list.elements().stream())
                    .map(Rule.class::cast)
                    .toList();
        changes.clear();
      } else if (setting instanceof Statement.Definition change
          && change.target().name().equals(name)) {
        changes.add(change);
      }
    }
    return rules;
  }

  /**
   * Returns the data that a name stands for, unless one of its elements has been changed or is
   * varied.
   */
  Optional<DataList> data(String name) {
    List<Rule> changes = new ArrayList<>();
    return DataList.behind(rules(name, changes))
        .filter(
            list ->
                changes.isEmpty()
                    && varied.stream().noneMatch(rule -> rule.target().name().equals(name)));
  }

  private void expand(Rule rule, List<Element> found) {
    int first = found.size();
    int order = rule.target().primes();
    if (order > 0 && rule.loops().filter() == null) {
      requireRoom(rule, equations + order * resolver.count(rule.loops(), MAX_EQUATIONS));
    }
    resolver.forEach(
        rule.loops(),
        Scope.EMPTY,
        scope -> {
          Element element = new Element(resolver.key(rule.target(), scope), rule, scope);
          if (!found.isEmpty() && found.get(0).key.rank() != element.key.rank()) {
            throw rule.target().place().mistake(Vocabulary.rankOf(found.get(0).key));
          }
          Element earlier = elements.putIfAbsent(element.key, element);
          if (earlier != null) {
            throw clash(earlier, element);
          }
          found.add(element);
          equations += order;
          requireRoom(rule, equations);
        });
    if (order > 0) {
      byEquation.put(rule, List.copyOf(found.subList(first, found.size())));
    }
  }

  private static void requireRoom(Rule rule, long count) {
    if (count > MAX_EQUATIONS) {
      throw rule.target()
          .place()
          .mistake("The problem has more than the limit of " + MAX_EQUATIONS + " equations.");
    }
  }

  private static Mistake clash(Element earlier, Element later) {
    String name = later.key.spelled(0);
    if ((earlier.order() > 0) == (later.order() > 0)) {
      return later.scope.explain(
          later
              .rule
              .target()
              .place()
              .repeats(
                  (later.order() > 0 ? "The equation for " : "The definition of ")
                      + Names.quote(name),
                  earlier.rule.target().place()));
    }
    Element defined = later.order() > 0 ? earlier : later;
    return defined.scope.mistake(
        defined.rule.target().place(),
        Names.quote(name)
            + " has an equation, so it cannot be defined too. Write its initial value as "
            + name
            + "(0) = ...");
  }

  private void replace(Rule change, Scope scope, List<Element> found) {
    Element element = new Element(resolver.key(change.target(), scope), change, scope);
    found.set(found.indexOf(defined(change, scope)), element);
    elements.put(element.key, element);
  }

  /** Finds the definition that a setting or a sensitivity refers to. */
  private Element defined(Rule named, Scope scope) {
    Element.Key key = resolver.key(named.target(), scope);
    Element element = elements.get(key);
    if (element == null || element.order() > 0) {
      throw scope.mistake(
          named.target().place(),
          "The problem defines no constant " + Names.quote(key.spelled(0)) + ".");
    }
    return element;
  }

  @Nullable Element find(Element.Key key) {
    of(key.name());
    return elements.get(key);
  }

  /** The index in the state of an element's value. */
  int component(Element element) {
    // While an array is being expanded the layout is unknown. Its size must not depend on the
    // state, and any component index is enough to report that mistake.
    if (expanding == 0) {
      unknowns();
    }
    return Math.max(0, element.component);
  }

  /** The elements that have an equation, in the order of the equations. */
  List<Element> unknowns() {
    if (!arranged) {
      arranged = true;
      int count = 0;
      for (Statement.Equation equation : declarations.equations) {
        of(equation.target().name());
        for (Element element : Objects.requireNonNull(byEquation.get(equation))) {
          element.component = count;
          count += element.order();
          unknowns.add(element);
        }
      }
    }
    return unknowns;
  }
}
