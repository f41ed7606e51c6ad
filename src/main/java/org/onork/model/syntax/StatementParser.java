package org.onork.model.syntax;

import java.util.ArrayList;
import java.util.List;
import org.onork.support.Names;

/** Parses the statements of a problem, by the shape of their left sides. */
final class StatementParser {
  static final int MAX_EQUATIONS = 200_000;

  private static final int MAX_ORDER = 100;

  private final Lexer lexer;
  private final ExpressionParser expressions;

  private StatementParser(String text) {
    lexer = new Lexer(text);
    expressions = new ExpressionParser(lexer);
  }

  static List<Statement> parse(String text) {
    return new StatementParser(text).statements();
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    int equations = 0;
    while (lexer.kind != Lexer.END_OF_TEXT) {
      if (lexer.take(Lexer.END_OF_STATEMENT)) {
        continue;
      }
      Statement statement = statement();
      if (!expressions.endsStatement()) {
        throw expressions.unexpected("the end of the statement");
      }
      equations += statement instanceof Statement.Equation equation ? equation.order() : 0;
      if (equations > MAX_EQUATIONS) {
        throw statement
            .place()
            .mistake("The problem has more than the limit of " + MAX_EQUATIONS + " equations.");
      }
      statements.add(statement);
    }
    return statements;
  }

  private Statement statement() {
    Place place = lexer.place();
    String name = lexer.word;
    int primes = lexer.primes;
    takeName();
    if (name.equals("exact") && lexer.kind == Lexer.NAME) {
      return closedForm();
    }
    if (name.startsWith("d")
        && primes == 0
        && (lexer.kind == '/' || lexer.kind == '^' || lexer.kind == Lexer.SUPERSCRIPT)) {
      return quotient(place, name);
    }
    Place bracket = lexer.place();
    if (lexer.take('(')) {
      Expression time = expressions.expression();
      expressions.close(bracket);
      return new Statement.Initial(place, name, primes, time, rightSide());
    }
    Expression value = rightSide();
    if (primes > 0) {
      return new Statement.Equation(place, name, primes, null, value);
    }
    return lexer.take(Lexer.RANGE)
        ? new Statement.Interval(place, name, value, expressions.expression())
        : new Statement.Definition(place, name, value);
  }

  private Statement closedForm() {
    Place place = lexer.place();
    String name = lexer.word;
    int primes = lexer.primes;
    takeName();
    Place bracket = lexer.place();
    if (lexer.take('(')) {
      takeName();
      expressions.close(bracket);
    }
    return new Statement.ClosedForm(place, name, primes, rightSide());
  }

  /** dy/dt, d^2y/dt^2 or d²y/dt². */
  private Statement quotient(Place place, String first) {
    int order = exponent();
    String name = first.substring(1);
    if (name.isEmpty()) {
      name = lexer.word;
      takeName();
    }
    boolean slash = lexer.take('/');
    String under = lexer.word;
    if (!slash
        || !lexer.take(Lexer.NAME)
        || !under.matches("d\\D.*")
        || !name.matches("\\D.*")
        || exponent() != order) {
      throw place.mistake(
          "Write a derivative as y' or dy/dt, and a second one as y'' or d^2y/dt^2.");
    }
    return new Statement.Equation(place, name, order, under.substring(1), rightSide());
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

  private void takeName() {
    if (lexer.kind != Lexer.NAME) {
      throw lexer
          .place()
          .mistake(
              "A name is expected here. Statements look like y' = -k*y, k = 2, y(0) = 1 or t = 0 .."
                  + " 10.");
    }
    if (Op.FUNCTIONS.containsKey(lexer.word)) {
      throw lexer.place().mistake(Names.quote(lexer.word) + " is a function. Choose another name.");
    }
    if (lexer.primes > MAX_ORDER) {
      throw lexer.place().mistake("The order of a derivative must be at most " + MAX_ORDER + ".");
    }
    lexer.advance();
  }

  private Expression rightSide() {
    if (!lexer.take('=')) {
      throw lexer
          .place()
          .mistake(
              "Expected '=' here. The left side holds one name alone, as in y'' = -y; a comment"
                  + " starts with #.");
    }
    return expressions.expression();
  }
}
