package org.onork.model.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.support.Names;

/** The statements of a problem, sorted by name, with none missing and none given twice. */
public final class Declarations {
  /** The name of the independent variable. */
  public final String time;

  public final Statement.@Nullable Interval interval;
  public final Map<String, Statement.Equation> equations = new LinkedHashMap<>();
  public final Map<String, Statement.Definition> definitions = new LinkedHashMap<>();

  /** These three are keyed by a component's name, primes included. */
  public final Map<String, Integer> components = new LinkedHashMap<>();

  public final Map<String, Statement.Initial> initials = new LinkedHashMap<>();
  public final Map<String, Statement.ClosedForm> closedForms = new LinkedHashMap<>();

  /** The end of the text, where what is missing altogether is reported. */
  public final Place end;

  public Declarations(String text) {
    end = new Place(text, text.stripTrailing().length());
    List<Statement> statements = StatementParser.parse(text);
    Map<String, Statement.Interval> intervals = new HashMap<>();
    String differential = null;
    for (Statement statement : statements) {
      if (statement instanceof Statement.Interval given) {
        add(intervals, "", given, "The interval");
      } else if (statement instanceof Statement.Equation equation && differential == null) {
        differential = equation.time();
      }
    }
    interval = intervals.get("");
    time = interval != null ? interval.name() : Objects.requireNonNullElse(differential, "t");
    statements.forEach(this::declare);
    if (equations.isEmpty() && initials.isEmpty()) {
      throw end.mistake(
          "There is no equation. A problem looks like y' = -y; y(0) = 1; t = 0 .. 10.");
    }
    checkNames();
    checkInitialValues();
  }

  private void declare(Statement statement) {
    if (statement instanceof Statement.Equation equation) {
      add(equations, equation.name(), equation, "The equation for " + Names.quote(equation.name()));
      for (int primes = 0; primes < equation.order(); primes++) {
        components.put(spelled(equation.name(), primes), components.size());
      }
    } else if (statement instanceof Statement.Initial initial) {
      String name = spelled(initial.name(), initial.primes());
      if (!initial.time().items().equals(List.of(new Expression.Name(time, 0, null)))) {
        add(initials, name, initial, "The initial value of " + Names.quote(name));
      } else if (initial.primes() > 0) {
        declare(
            new Statement.Equation(
                initial.place(), initial.name(), initial.primes(), time, initial.value()));
      } else {
        declare(new Statement.Definition(initial.place(), name, initial.value()));
      }
    } else if (statement instanceof Statement.Definition definition) {
      add(
          definitions,
          definition.name(),
          definition,
          "The definition of " + Names.quote(definition.name()));
    } else if (statement instanceof Statement.ClosedForm form) {
      String name = spelled(form.name(), form.primes());
      add(closedForms, name, form, "The exact solution for " + Names.quote(name));
    }
  }

  private static <S extends Statement> void add(
      Map<String, S> known, String name, S statement, String what) {
    S earlier = known.putIfAbsent(name, statement);
    if (earlier != null) {
      throw statement
          .place()
          .mistake(
              what + " is given twice; it first stands on line " + earlier.place().line() + ".");
    }
  }

  private void checkNames() {
    for (Statement.Equation equation : equations.values()) {
      if (equation.name().equals(time)) {
        throw equation
            .place()
            .mistake(
                Names.quote(time) + " is the independent variable, so it cannot have an equation.");
      }
      if (equation.time() != null && !equation.time().equals(time)) {
        throw equation
            .place()
            .mistake(
                "This derivative is with respect to "
                    + Names.quote(equation.time())
                    + ", but the independent variable is "
                    + Names.quote(time)
                    + ".");
      }
    }
    for (Statement.Definition definition : definitions.values()) {
      String name = definition.name();
      if (name.equals(time)) {
        throw definition
            .place()
            .mistake(
                Names.quote(name)
                    + " is the independent variable. Give its interval, as in "
                    + name
                    + " = 0 .. 10.");
      }
      if (equations.containsKey(name)) {
        throw definition
            .place()
            .mistake(
                Names.quote(name)
                    + " has an equation, so it cannot be defined too. Write its initial value as "
                    + name
                    + "(0) = ...");
      }
    }
    closedForms.forEach(
        (name, form) -> {
          if (!components.containsKey(name)) {
            throw form.place().mistake(Names.unknown("component", name, components.keySet()));
          }
        });
  }

  private void checkInitialValues() {
    initials.forEach(
        (name, initial) -> {
          if (equations.containsKey(initial.name()) && !components.containsKey(name)) {
            throw initial
                .place()
                .mistake(
                    Names.quote(name)
                        + " follows from its equation, so it takes no initial value.");
          }
          if (!components.containsKey(name)) {
            List<String> lacking =
                components.keySet().stream().filter(other -> !initials.containsKey(other)).toList();
            throw initial
                .place()
                .mistake(
                    Names.quote(name)
                        + " has an initial value, but its equation is missing."
                        + Names.nearest(name, lacking)
                            .map(near -> " Did you mean " + Names.quote(near) + "?")
                            .orElse(""));
          }
        });
    for (Statement.Equation equation : equations.values()) {
      for (int primes = 0; primes < equation.order(); primes++) {
        String name = spelled(equation.name(), primes);
        if (!initials.containsKey(name)) {
          throw equation
              .place()
              .mistake(
                  "The initial value of "
                      + Names.quote(name)
                      + " is missing. Add one, as in "
                      + name
                      + "(0) = 1.");
        }
      }
    }
  }

  public static String spelled(String name, int primes) {
    return name + "'".repeat(primes);
  }
}
