package org.onork.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onork.model.syntax.Statement.Target;
import org.onork.support.Names;

/** Parses the statements of a problem, by the shape of their left sides. */
final class StatementParser {
  private static final int MAX_ORDER = 100;
  private static final Pattern ALGEBRAIC = Pattern.compile("[0-9.]+\\s*=(?!=)");

  private final Lexer lexer;
  private final ExpressionParser expressions;

  StatementParser(String text, boolean definesNot, Paths paths, DataFolder folder) {
    lexer = new Lexer(text, paths);
    expressions = new ExpressionParser(lexer, definesNot, folder);
  }

  List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    while (lexer.kind != Lexer.END_OF_TEXT) {
      if (lexer.take(Lexer.END_OF_STATEMENT)) {
        continue;
      }
      int start = lexer.start;
      statements.add(
          TriggerParser.startsAt(lexer)
              ? new TriggerParser(lexer, expressions, this::target).trigger()
              : statement());
      if (lexer.kind == '=' && lexer.text.lastIndexOf('\n', lexer.start) > start) {
        throw lexer
            .place()
            .mistake(
                "This '=' still belongs to the statement that starts on line "
                    + new Place(lexer.text, start).line()
                    + ", because a line that ends with an operator continues on the next.");
      }
      if (!expressions.endsStatement()) {
        throw expressions.unexpected("the end of the statement");
      }
    }
    return statements;
  }

  /** Parses a text that must hold exactly one thing, such as an expression. */
  <R> R whole(Function<ExpressionParser, R> part) {
    R parsed = part.apply(expressions);
    if (lexer.kind != Lexer.END_OF_TEXT) {
      throw expressions.unexpected("the end");
    }
    return parsed;
  }

  /** Parses this text as the left side of a statement, and another text as its right side. */
  Statement setting(StatementParser right) {
    Target target = target();
    List<Expression> arguments = whole(unused -> arguments());
    return right.whole(
        unused ->
            arguments.isEmpty()
                ? right.definition(target)
                : new Statement.Initial(
                    target, arguments, right.expressions.expression(), right.expressions.loops()));
  }

  private Statement statement() {
    if (lexer.kind == Lexer.NUMBER
        && ALGEBRAIC.matcher(lexer.text).region(lexer.start, lexer.text.length()).lookingAt()) {
      throw lexer
          .place()
          .mistake(
              "Algebraic equations are not supported. Solve this one for a variable, as in z = 1 -"
                  + " y, or differentiate it.");
    }
    Target target = target();
    if (target.spelled().equals("exact") && lexer.kind == Lexer.NAME) {
      Target solved = target();
      arguments();
      return new Statement.ClosedForm(solved, rightSide(), expressions.loops());
    }
    if (target.name().startsWith("d")
        && target.primes() == 0
        && (lexer.kind == '/' || lexer.kind == '^' || lexer.kind == Lexer.SUPERSCRIPT)) {
      return quotient(target);
    }
    List<Expression> arguments = arguments();
    if (!arguments.isEmpty()) {
      return new Statement.Initial(target, arguments, rightSide(), expressions.loops());
    }
    if (target.primes() > 0) {
      return new Statement.Equation(target, null, rightSide(), expressions.loops());
    }
    takeEquals();
    Statement defined = definition(target);
    return defined instanceof Statement.Definition start
            && target.indices().isEmpty()
            && lexer.take(Lexer.RANGE)
        ? new Statement.Span(target.place(), target.name(), start.value(), expressions.expression())
        : defined;
  }

  private List<Expression> arguments() {
    Place bracket = lexer.place();
    if (!lexer.take('(')) {
      return List.of();
    }
    List<Expression> arguments = expressions.list();
    expressions.close(bracket, ')');
    return arguments;
  }

  private Statement definition(Target target) {
    lexer.skipLineEnds();
    if (lexer.kind != '[' || !target.indices().isEmpty()) {
      Expression value = expressions.expression();
      return target.indices().isEmpty()
              && value.items().size() == 1
              && value.items().get(0) instanceof DataList data
          ? data.named(target.name(), target.place())
          : new Statement.Definition(target, value, expressions.loops());
    }
    List<Statement.Definition> elements = new ArrayList<>();
    list(target, List.of(), elements);
    return new Statement.Listing(elements);
  }

  /** A list of lists is a table, row by row. */
  private void list(Target array, List<Expression> row, List<Statement.Definition> elements) {
    Place bracket = lexer.place();
    int count = 0;
    do {
      lexer.advance();
      Place place = lexer.place();
      List<Expression> index =
          Stream.concat(row.stream(), Stream.of(Expression.of(++count, place))).toList();
      if (lexer.kind == '[' && row.isEmpty()) {
        list(array, index, elements);
      } else {
        elements.add(
            new Statement.Definition(
                new Target(place, array.name(), index, 0), expressions.expression(), Loops.NONE));
      }
    } while (lexer.kind == ',');
    expressions.close(bracket, ']');
  }

  /** dy/dt, d^2y/dt^2 or d²y/dt². */
  private Statement quotient(Target first) {
    int order = exponent();
    Target above =
        first.name().length() == 1
            ? target()
            : new Target(first.place(), first.name().substring(1), first.indices(), 0);
    boolean slash = lexer.take('/');
    String under = lexer.word;
    if (!slash
        || !lexer.take(Lexer.NAME)
        || !under.matches("d\\D.*")
        || !above.name().matches("\\D.*")
        || exponent() != order) {
      throw first
          .place()
          .mistake("Write a derivative as y' or dy/dt, and a second one as y'' or d^2y/dt^2.");
    }
    return new Statement.Equation(
        new Target(first.place(), above.name(), above.indices(), order),
        under.substring(1),
        rightSide(),
        expressions.loops());
  }

  private int exponent() {
    if (!lexer.take('^') && lexer.kind != Lexer.SUPERSCRIPT) {
      return 1;
    }
    String digits = lexer.word;
    if (!digits.matches("[1-9][0-9]?|" + MAX_ORDER)
        || !(lexer.take(Lexer.NUMBER) || lexer.take(Lexer.SUPERSCRIPT))) {
      throw lexer
          .place()
          .mistake("The order of a derivative must be a whole number up to " + MAX_ORDER + ".");
    }
    return Integer.parseInt(digits);
  }

  private Target target() {
    Place place = lexer.place();
    String name = lexer.word;
    int primes = lexer.primes;
    if (lexer.kind != Lexer.NAME) {
      throw place.mistake(
          "A name is expected here. Statements look like y' = -k*y, k = 2, y(0) = 1 or t = 0 .."
              + " 10.");
    }
    if (Calls.RESERVED.containsKey(name)) {
      throw place.mistake(Names.quote(name) + " is a function. Choose another name.");
    }
    lexer.advance();
    List<Expression> indices = new ArrayList<>();
    primes += expressions.indices(indices);
    if (primes > MAX_ORDER) {
      throw place.mistake("The order of a derivative must be at most " + MAX_ORDER + ".");
    }
    return new Target(place, name, List.copyOf(indices), primes);
  }

  private Expression rightSide() {
    takeEquals();
    return expressions.expression();
  }

  private void takeEquals() {
    if (!lexer.take('=')) {
      throw lexer
          .place()
          .mistake(
              lexer.kind == Lexer.ASSIGN
                  ? "':=' changes the state in an event, after when or at. Elsewhere write '='."
                  : "Expected '=' here. The left side holds one name alone, as in y'' = -y; a"
                      + " comment starts with #.");
    }
  }
}
