package org.onork.model.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onork.model.operation.Op;
import org.onork.number.decimal.Decimal;
import org.onork.support.Names;

/**
 * Parses expressions by recursive descent. Sums and products are read in loops, so only nested
 * brackets use the stack.
 */
final class ExpressionParser {
  static final int MAX_NESTING = 400;
  static final int MAX_DIGITS = 25_000;
  private static final int MAX_LOOPS = 8;

  private static final String COMMA =
      "A comma is ambiguous here. Write decimals with a point, as in 0.5, leave out thousands"
          + " separators, and separate statements with ';'.";

  /** A whole number of up to this many digits is kept as an Integer, which makes indices quick. */
  private static final int SHORT = 9;

  private final Lexer lexer;
  private final DataFolder folder;

  /** Whether the file uses "not" as a name, so that it cannot be the keyword. */
  private final boolean definesNot;

  /** One object for each distinct name or number keeps a long text small in memory. */
  private final Map<Object, Object> shared = new HashMap<>();

  private List<Object> items = new ArrayList<>();
  private IntStream.Builder offsets = IntStream.builder();
  private int depth;

  ExpressionParser(Lexer lexer, boolean definesNot, DataFolder folder) {
    this.folder = folder;
    this.lexer = lexer;
    this.definesNot = definesNot;
  }

  Expression expression() {
    return apart(() -> junction(false));
  }

  /** Parses a subexpression, such as an argument, into an expression of its own. */
  private Expression apart(Runnable part) {
    List<Object> outerItems = items;
    IntStream.Builder outerOffsets = offsets;
    items = new ArrayList<>();
    offsets = IntStream.builder();
    lexer.skipLineEnds();
    Place start = lexer.place();
    part.run();
    int[] places = offsets.build().toArray();
    Expression parsed = new Expression(start, List.copyOf(items), item -> places[item]);
    items = outerItems;
    offsets = outerOffsets;
    return parsed;
  }

  /** Parses expressions that are separated by commas. */
  List<Expression> list() {
    List<Expression> list = new ArrayList<>();
    do {
      list.add(expression());
    } while (lexer.take(','));
    return list;
  }

  /** Parses the loops after "for", if there are any. */
  Loops loops() {
    if (!lexer.is("for")) {
      return Loops.NONE;
    }
    List<Loops.Range> ranges = new ArrayList<>();
    do {
      lexer.advance();
      lexer.skipLineEnds();
      ranges.add(range(ranges));
    } while (lexer.is("for") || (lexer.kind == ',' && startsRange(lexer.ahead())));
    return new Loops(ranges, lexer.take("if") ? expression() : null);
  }

  private static boolean startsRange(Lexer next) {
    next.skipLineEnds();
    return next.take(Lexer.NAME) && next.kind == '=';
  }

  private Loops.Range range(List<Loops.Range> outer) {
    Place place = lexer.place();
    String variable = lexer.word;
    if (outer.size() >= MAX_LOOPS) {
      throw place.mistake("There are more than the limit of " + MAX_LOOPS + " loops here.");
    }
    if (lexer.primes == 0 && lexer.take(Lexer.NAME) && lexer.take('=')) {
      if (new Loops(outer, null).binds(variable)) {
        throw place.mistake("There is a loop over " + Names.quote(variable) + " already.");
      }
      Expression from = expression();
      if (lexer.take(Lexer.RANGE)) {
        return new Loops.Range(variable, from, expression());
      }
    }
    throw place.mistake("A loop looks like: for i = 1..n.");
  }

  private void junction(boolean and) {
    Runnable operand = and ? this::negation : () -> junction(true);
    operand.run();
    while (lexer.is(and ? "and" : "or")) {
      int offset = lexer.start;
      lexer.advance();
      emit(new Expression.Junction(and, apart(operand)), offset);
    }
  }

  private void negation() {
    lexer.skipLineEnds();
    if (!definesNot && lexer.is("not")) {
      int offset = lexer.start;
      deepen();
      lexer.advance();
      negation();
      emit(new Expression.Not(), offset);
      depth--;
    } else {
      comparison();
    }
  }

  /** In a &lt; b &lt; c the middle belongs to both comparisons. */
  private void comparison() {
    sum();
    Expression middle = null;
    for (Relation relation = Relation.of(lexer.kind);
        relation != null;
        relation = Relation.of(lexer.kind)) {
      int offset = lexer.start;
      lexer.advance();
      Expression right = apart(this::sum);
      if (middle == null) {
        append(right);
        emit(relation, offset);
      } else {
        Expression left = middle;
        Relation next = relation;
        emit(
            new Expression.Junction(
                true,
                apart(
                    () -> {
                      append(left);
                      append(right);
                      emit(next, offset);
                    })),
            offset);
      }
      middle = right;
    }
  }

  private void append(Expression part) {
    for (int i = 0; i < part.items().size(); i++) {
      emit(part.items().get(i), part.offsets().applyAsInt(i));
    }
  }

  private void deepen() {
    if (++depth > MAX_NESTING) {
      throw lexer
          .place()
          .mistake("The expression is nested deeper than the limit of " + MAX_NESTING + ".");
    }
    DeepStack.reach(depth);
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
    deepen();
    lexer.skipLineEnds();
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
    } else if (lexer.is("column")
        && lexer.ahead().kind == '('
        && lexer.ahead().ahead().kind == Lexer.STRING) {
      emit(folder.column(lexer), start.offset());
    } else if (lexer.take('[')) {
      emit(new Expression.Bracketed(list()), start.offset());
      close(start, ']');
    } else if (lexer.kind == Lexer.NAME) {
      name();
    } else if (lexer.take('(')) {
      junction(false);
      close(start, ')');
    } else {
      throw lexer
          .place()
          .mistake(
              lexer.kind == ','
                  ? COMMA
                  : "A number, a name or a bracket is missing "
                      + (endsStatement() ? "here." : "before " + lexer.quoted() + "."));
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
      emit(
          value.scale() == 0 && value.precision() <= SHORT ? (Object) value.intValue() : value,
          lexer.start);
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
    Op function = Calls.RESERVED.get(word);
    if (function != null && primes == 0 && lexer.kind == '(') {
      call(function, word, place);
    } else if (function != null) {
      throw place.mistake(
          "The function " + word + " needs its argument in brackets, as in " + word + "(x).");
    } else {
      List<Expression> indices = new ArrayList<>();
      int all = primes + indices(indices);
      emit(
          lexer.kind == '('
              ? applied(word, all, indices)
              : new Expression.Name(word, all, List.copyOf(indices), List.of()),
          place.offset());
    }
  }

  /** Adds any indices that follow a name, and returns the number of primes after them. */
  int indices(List<Expression> indices) {
    Place bracket = lexer.place();
    if (!lexer.take('[')) {
      return 0;
    }
    indices.addAll(list());
    int primes = lexer.primes;
    close(bracket, ']');
    if (indices.size() > 2 || lexer.kind == '[') {
      throw bracket.mistake("An array has one index or two, as in u[i] or u[i,j].");
    }
    return primes;
  }

  private Object applied(String word, int primes, List<Expression> indices) {
    Place bracket = lexer.place();
    lexer.advance();
    List<Expression> arguments = list();
    Loops loops = word.equals("sum") && arguments.size() == 1 ? loops() : Loops.NONE;
    close(bracket, ')');
    return loops.ranges().isEmpty()
        ? new Expression.Name(word, primes, indices, arguments)
        : new Expression.Sum(arguments.get(0), loops);
  }

  private void call(Op function, String word, Place place) {
    Place bracket = lexer.place();
    int arguments = 0;
    do {
      lexer.advance();
      junction(false);
      arguments++;
    } while (lexer.kind == ',');
    close(bracket, ')');
    Calls.requireArguments(word, function.arity, arguments, place);
    emit(function, place.offset());
  }

  void close(Place bracket, char closer) {
    if (!lexer.take(closer)) {
      throw endsStatement() || lexer.startsLine()
          ? bracket.mistake("This bracket is never closed.")
          : unexpected("'" + closer + "'");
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
                      + lexer.quoted()
                      + ". Write a product with *, as in 2*y, and separate statements with ';'.";
              case ')', ']' ->
                  expected.matches("'[)\\]]'")
                      ? "Expected " + expected + " here."
                      : "This bracket was never opened.";
              case ':' ->
                  "Expected "
                      + expected
                      + ", not ':'. A range is written with two dots, as in 0..10.";
              default ->
                  "Expected "
                      + expected
                      + (endsStatement() ? " here." : ", not " + lexer.quoted() + ".");
            });
  }

  private void emit(Object item, int offset) {
    items.add(item instanceof Op ? item : shared.computeIfAbsent(item, same -> same));
    offsets.add(offset);
  }
}
