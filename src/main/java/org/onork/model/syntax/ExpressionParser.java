package org.onork.model.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onork.number.decimal.Decimal;
import org.onork.support.Names;
import org.onork.support.Texts;

/**
 * Parses expressions by recursive descent. Sums and products are loops, so only nesting is deep.
 */
public final class ExpressionParser {
  static final int MAX_NESTING = 400;
  static final int MAX_DIGITS = 25_000;

  private static final String COMMA =
      "A comma is ambiguous here. Write decimals with a point, as in 0.5, leave out thousands"
          + " separators, and part statements with ';'.";

  /** What other languages call our functions. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "arcsin", "asin", "arccos", "acos", "arctan", "atan", "arctan2", "atan2", "sgn", "sign",
          "signum", "sign", "fabs", "abs", "fmin", "min", "fmax", "max");

  /** Functions that are spelled nearly as one of ours, but mean something else. */
  private static final Pattern OTHER_FUNCTION =
      Pattern.compile(
          "(?i)(log|exp)(\\d+p?|m1|it|b)|l[gb]|a(rc?)?(sin|cos|tan)h|a?(cot|sec|csc)h?|(sin|cos|tan)[cd]|[csd]n|[sc]i|sqr|erfc?|mod|arg");

  private final Lexer lexer;

  /** One object for each distinct name or number keeps a long text small in memory. */
  private final Map<Object, Object> shared = new HashMap<>();

  private List<Object> items = new ArrayList<>();
  private IntStream.Builder offsets = IntStream.builder();
  private int depth;

  ExpressionParser(Lexer lexer) {
    this.lexer = lexer;
  }

  /** Parses a text that holds one expression and nothing else. */
  public static Expression whole(String text) {
    Lexer lexer = new Lexer(Texts.normalize(text));
    ExpressionParser parser = new ExpressionParser(lexer);
    Expression expression = parser.expression();
    if (lexer.kind != Lexer.END_OF_TEXT) {
      throw parser.unexpected("the end");
    }
    return expression;
  }

  Expression expression() {
    items = new ArrayList<>();
    offsets = IntStream.builder();
    Place start = lexer.place();
    sum();
    int[] places = offsets.build().toArray();
    return new Expression(start, List.copyOf(items), item -> places[item]);
  }

  private void sum() {
    product();
    while (lexer.kind == '+' || lexer.kind == '-') {
      operator(lexer.kind == '+' ? Op.ADD : Op.SUBTRACT, this::product);
    }
  }

  private void product() {
    signed(true);
    while (lexer.kind == '*' || lexer.kind == '/') {
      boolean times = lexer.kind == '*';
      operator(times ? Op.MULTIPLY : Op.DIVIDE, () -> signed(times));
    }
  }

  private void operator(Op op, Runnable operand) {
    int offset = lexer.start;
    lexer.advance();
    operand.run();
    emit(op, offset);
  }

  /** 2π is taken as a product, except where it could be read two ways, as in 1/2π. */
  private void signed(boolean piMayFollow) {
    if (++depth > MAX_NESTING) {
      throw lexer
          .place()
          .mistake("The expression is nested deeper than the limit of " + MAX_NESTING + ".");
    }
    if (lexer.kind == '-') {
      operator(Op.NEGATE, () -> signed(piMayFollow));
    } else if (lexer.take('+')) {
      signed(piMayFollow);
    } else if (lexer.kind == '√') {
      operator(Op.SQRT, () -> signed(false));
    } else {
      boolean number = lexer.kind == Lexer.NUMBER;
      boolean raised = power();
      if (piMayFollow
          && number
          && !raised
          && lexer.kind == Lexer.NAME
          && lexer.text.startsWith("π", lexer.start)) {
        int offset = lexer.start;
        power();
        emit(Op.MULTIPLY, offset);
      }
    }
    depth--;
  }

  /** Returns whether there was a ^. */
  private boolean power() {
    primary();
    boolean raised = lexer.kind == '^';
    if (raised) {
      operator(Op.POW, () -> signed(false));
    } else if (lexer.kind == Lexer.SUPERSCRIPT) {
      int offset = lexer.start;
      number();
      emit(Op.POW, offset);
    }
    return raised;
  }

  private void primary() {
    Place start = lexer.place();
    if (lexer.kind == Lexer.NUMBER) {
      number();
    } else if (lexer.kind == Lexer.NAME) {
      name();
    } else if (lexer.take('(')) {
      sum();
      close(start);
    } else {
      throw lexer
          .place()
          .mistake(
              lexer.kind == ','
                  ? COMMA
                  : "A number, a name or a bracket is missing "
                      + (endsStatement() ? "here." : "before " + lexer.typed() + "."));
    }
  }

  private void number() {
    if (lexer.word.length() > MAX_DIGITS) {
      throw lexer
          .place()
          .mistake("This number is longer than the limit of " + MAX_DIGITS + " digits.");
    }
    try {
      BigDecimal value = new BigDecimal(lexer.word);
      if (Math.abs((long) value.precision() - value.scale()) >= Decimal.MAX_EXPONENT) {
        throw new NumberFormatException();
      }
      emit(value, lexer.start);
    } catch (NumberFormatException e) {
      throw lexer
          .place()
          .mistake(
              lexer.kind == Lexer.NUMBER
                  ? "The exponent of this number is beyond the limit of "
                      + Decimal.MAX_EXPONENT
                      + "."
                  : "This superscript is not a whole number.");
    }
    lexer.advance();
  }

  private void name() {
    Place place = lexer.place();
    String word = lexer.word;
    int primes = lexer.primes;
    lexer.advance();
    Op function = Op.FUNCTIONS.get(word);
    if (function != null && primes == 0 && lexer.kind == '(') {
      call(function, word, place);
    } else if (function != null) {
      throw place.mistake(
          "The function " + word + " needs its argument in brackets, as in " + word + "(x).");
    } else {
      emit(
          new Expression.Name(word, primes, lexer.kind == '(' ? soleArgument(word, place) : null),
          place.offset());
    }
  }

  private void call(Op function, String word, Place place) {
    Place bracket = lexer.place();
    int arguments = 0;
    do {
      lexer.advance();
      sum();
      arguments++;
    } while (lexer.kind == ',');
    close(bracket);
    if (arguments != function.arity) {
      throw place.mistake(
          String.format(
              "%s takes %s, not %s.%s",
              word,
              function.arity == 1 ? "one argument" : "two arguments",
              arguments,
              arguments > function.arity
                  ? " If a comma marks decimals, write a point, as in 0.5."
                  : ""));
    }
    emit(function, place.offset());
  }

  /** The t of y(t). Whether y is an unknown and t the time is settled later. */
  private String soleArgument(String word, Place place) {
    lexer.advance();
    String argument = lexer.word;
    if (lexer.primes == 0 && lexer.take(Lexer.NAME) && lexer.take(')')) {
      return argument;
    }
    throw notAFunction(word, place);
  }

  public static Mistake notAFunction(String word, Place place) {
    String synonym = SYNONYMS.get(word.toLowerCase(Locale.ROOT));
    Set<String> meant = OTHER_FUNCTION.matcher(word).matches() ? Set.of() : Op.FUNCTIONS.keySet();
    return place.mistake(
        (synonym == null
                ? Names.unknown("function", word, meant)
                : Names.unknown("function", word, Set.of())
                    + " Did you mean "
                    + Names.quote(synonym)
                    + "?")
            + " For a product, put * before the bracket.");
  }

  void close(Place bracket) {
    if (!lexer.take(')')) {
      throw endsStatement() ? bracket.mistake("This bracket is never closed.") : unexpected("')'");
    }
  }

  boolean endsStatement() {
    return lexer.kind == Lexer.END_OF_STATEMENT || lexer.kind == Lexer.END_OF_TEXT;
  }

  /** Explains a token that cannot follow a complete expression. */
  Mistake unexpected(String expected) {
    return lexer
        .place()
        .mistake(
            switch (lexer.kind) {
              case ',' -> COMMA;
              case Lexer.NAME, Lexer.NUMBER, '(', '√' ->
                  "An operator is missing before "
                      + lexer.typed()
                      + ". Write a product with *, as in 2*y, and part statements with ';'.";
              case ')' -> "This bracket was never opened.";
              default ->
                  "Expected "
                      + expected
                      + (endsStatement() ? " here." : ", not " + lexer.typed() + ".");
            });
  }

  private void emit(Object item, int offset) {
    items.add(item instanceof Op ? item : shared.computeIfAbsent(item, same -> same));
    offsets.add(offset);
  }
}
