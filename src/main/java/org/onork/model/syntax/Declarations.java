package org.onork.model.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Statement.Rule;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;
import org.onork.support.Texts;

/** The statements of a problem, sorted by kind and by name. No array is expanded yet. */
public final class Declarations {
  private static final Pattern DEFINES_NOT =
      Pattern.compile("(?m)(^|;)[\\h\\u200B]*(d[\\h^*\\d²³]*)?not\\h*[^\\w\\s]");

  /** A function that the file defines. */
  public record Function(Place place, List<String> parameters, Expression value) {}

  /** The name of the independent variable. */
  public final String time;

  public final Statement.@Nullable Span interval;
  public final List<Statement.Equation> equations = new ArrayList<>();
  public final List<Statement.Initial> initials = new ArrayList<>();
  public final List<Statement.ClosedForm> closedForms = new ArrayList<>();
  public final List<Statement.Trigger> triggers = new ArrayList<>();

  /** The equations and the definitions of each name. */
  public final Map<String, List<? extends Rule>> rules = new LinkedHashMap<>();

  public final Map<String, Function> functions = new LinkedHashMap<>();

  /** The names that have an equation. */
  public final Set<String> unknowns = new HashSet<>();

  /** The end of the text. A missing statement is reported there. */
  public final Place end;

  /** Null for a model that was read from text. */
  public final @Nullable JavaOrigin origin;

  private final boolean definesNot;
  public final DataFolder folder;
  private final Supplier<Paths> paths;

  /** Takes the statements of a traced model, of which the first is the interval. */
  public Declarations(List<Statement> statements, JavaOrigin origin) {
    this.origin = origin;
    interval = (Statement.Span) statements.get(0);
    end = interval.place();
    time = interval.name();
    definesNot = false;
    unknowns.add(Recording.STATE);
    statements.forEach(this::declare);
    Set<String> names = rules.keySet();
    folder = DataFolder.NONE;
    paths =
        Memo.lazy(
            () -> new Paths(Stream.concat(names.stream(), origin.pinned().stream()).toList()));
  }

  /** Parses a text. The given lists take the place of its own definitions of their names. */
  public Declarations(String text, DataFolder folder, Map<String, DataList> lists) {
    this.folder = folder;
    origin = null;
    paths = () -> Paths.NONE;
    end = new Place(text, text.stripTrailing().length());
    definesNot = text.contains("not") && DEFINES_NOT.matcher(text).find();
    List<Statement> statements = parser(text).statements();
    Statement.Span found = null;
    String differential = null;
    for (Statement statement : statements) {
      if (statement instanceof Statement.Span given) {
        if (found != null) {
          throw given.place().repeats("The interval", found.place());
        }
        found = given;
      } else if (statement instanceof Statement.Equation equation && differential == null) {
        differential = equation.time();
      }
      if (statement instanceof Rule rule
          && rule.target().primes() > 0
          && !(rule instanceof Statement.ClosedForm)) {
        unknowns.add(rule.target().name());
      }
    }
    interval = found;
    time = found != null ? found.name() : Objects.requireNonNullElse(differential, "t");
    statements.forEach(this::declare);
    lists.forEach(
        (name, list) -> {
          if (unknowns.contains(name)) {
            throw new BadInput(Names.quote(name) + " has an equation, so it cannot be a list.");
          }
          rules.remove(name);
          declare(list.named(name, end));
        });
    if (equations.isEmpty() && initials.isEmpty()) {
      throw end.mistake(
          "There is no equation. A problem looks like y' = -y; y(0) = 1; t = 0 .. 10.");
    }
    functions.forEach(this::checkFunction);
  }

  private StatementParser parser(String text) {
    return new StatementParser(text, definesNot, paths.get(), folder);
  }

  /** Parses an expression that comes from outside the file. */
  public Expression expression(String text) {
    return parser(Texts.normalize(text)).whole(ExpressionParser::expression);
  }

  /** Parses several such expressions, separated by commas. */
  public List<Expression> expressions(String text) {
    return parser(Texts.normalize(text)).whole(ExpressionParser::list);
  }

  /** Whether a use is like H(0), where H is a component or a named expression and no function. */
  public boolean isValueAtATime(Expression.Name name) {
    return name.arguments().size() == 1
        && rules.containsKey(name.word())
        && !functions.containsKey(name.word());
  }

  /** Parses another value for a constant, a list or an initial value. */
  public Statement setting(String left, String right) {
    Statement setting = parser(Texts.normalize(left)).setting(parser(Texts.normalize(right)));
    if (origin != null
        && setting instanceof Rule rule
        && origin.pinned().contains(rule.target().name())) {
      throw new BadInput(
          "The constant "
              + Names.quote(left)
              + " cannot be changed, because it decided an index, a loop or a branch of the traced"
              + " code. Change it in Java, and trace again.");
    }
    return setting;
  }

  /** Returns the names that have a definition, in the order of the statements. */
  public List<String> defined() {
    return rules.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(Statement.Definition.class::isInstance))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void declare(Statement statement) {
    if (statement instanceof Statement.Equation equation) {
      if (equation.time() != null) {
        requireTime(
            equation.time(), equation.target().place(), "This derivative is with respect to ");
      }
      equations.add(equation);
      add(equation);
    } else if (statement instanceof Statement.Initial initial) {
      declareBracketed(initial);
    } else if (statement instanceof Statement.Definition definition) {
      add(definition);
    } else if (statement instanceof Statement.Listing listing) {
      add(listing);
    } else if (statement instanceof Statement.ClosedForm form) {
      closedForms.add(form);
    } else if (statement instanceof Statement.Trigger trigger) {
      Expression named = trigger.time();
      if (named != null) {
        requireTime(named.word().orElseThrow(), named.start(), "This schedule is in ");
      }
      triggers.add(trigger);
    }
  }

  private void requireTime(String name, Place place, String opening) {
    if (!name.equals(time)) {
      throw place.mistake(
          opening
              + Names.quote(name)
              + ", but the independent variable is "
              + Names.quote(time)
              + ".");
    }
  }

  /** Tells apart y′(t) = ..., k(t) = ..., f(x) = ... and y(0) = .... */
  private void declareBracketed(Statement.Initial given) {
    Statement.Target target = given.target();
    List<String> words =
        given.arguments().stream().flatMap(argument -> argument.word().stream()).toList();
    boolean allWords = words.size() == given.arguments().size();
    boolean ofTime = allWords && words.equals(List.of(time));
    if (ofTime) {
      declare(
          target.primes() > 0
              ? new Statement.Equation(target, time, given.value(), given.loops())
              : new Statement.Definition(target, given.value(), given.loops()));
    }
    if (allWords
        && target.indices().isEmpty()
        && !unknowns.contains(target.name())
        && given.loops().ranges().isEmpty()) {
      Function earlier =
          functions.put(target.name(), new Function(target.place(), words, given.value()));
      if (earlier != null) {
        throw target
            .place()
            .repeats("The definition of " + Names.quote(target.name()), earlier.place);
      }
    } else if (given.arguments().size() > 1) {
      throw given
          .arguments()
          .get(1)
          .start()
          .mistake(
              unknowns.contains(target.name())
                  ? "An initial value is at one time, as in y(0) = 1. Write decimals with a point."
                  : "The parameters of a function are plain names, as in f(x, y) = x*y.");
    } else if (!ofTime) {
      initials.add(given);
    }
  }

  /**
   * A list of data stays as it is, since most of its elements may never be needed as statements.
   */
  private void add(Statement.Listing listing) {
    boolean first = !rules.containsKey(listing.target().name());
    if (first
        && DataList.behind(listing.elements()).isPresent()
        && !listing.target().name().equals(time)) {
      rules.put(listing.target().name(), listing.elements());
    } else {
      listing.elements().forEach(this::add);
    }
  }

  @SuppressWarnings("unchecked") // Only a list of data has a narrower type, and it is copied first.
  private void add(Rule rule) {
    Statement.Target target = rule.target();
    if (target.name().equals(time)) {
      throw target
          .place()
          .mistake(
              Names.quote(time)
                  + " is the independent variable"
                  + (rule instanceof Statement.Equation
                      ? ", so it cannot have an equation."
                      : ". Give its interval, as in " + time + " = 0 .. 10."));
    }
    List<? extends Rule> earlier = rules.getOrDefault(target.name(), List.of());
    List<Rule> all =
        earlier instanceof ArrayList<? extends Rule>
            ? (List<Rule>) earlier
            : new ArrayList<>(earlier);
    all.add(rule);
    rules.put(target.name(), all);
  }

  private void checkFunction(String name, Function function) {
    if (Set.copyOf(function.parameters).size() < function.parameters.size()) {
      throw function.place.mistake(
          "Two parameters of " + Names.quote(name) + " have the same name.");
    }
    if (name.equals(time)
        || (rules.containsKey(name) && !function.parameters.equals(List.of(time)))) {
      throw function.place.mistake(Names.quote(name) + " cannot be a function and a value too.");
    }
  }
}
