package org.onork.model.syntax;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onork.support.Names;

/**
 * Splits a text into tokens, one at a time, and replaces typographic signs by their plain forms.
 */
final class Lexer {
  /**
   * The values of {@link #kind} for tokens that are not symbols. The kind of a symbol is its plain
   * character.
   */
  static final char NUMBER = '0';

  static final char NAME = 'a';
  static final char SUPERSCRIPT = '2';
  static final char STRING = '"';
  static final char RANGE = '.';
  static final char ASSIGN = '≔';
  static final char EQUALS = '≡';
  static final char END_OF_STATEMENT = ';';
  static final char END_OF_TEXT = '$';

  private static final Pattern DECIMAL =
      Pattern.compile("(?:[0-9]++(?:\\.(?!\\.)[0-9]*+)?+|\\.[0-9]++)(?:[eE][-+−]?[0-9]++)?+");
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ONE_PRIME = "'’′‘´ʹʼ";
  private static final String TWO_PRIMES = "″”“\"";
  private static final String QUOTES = "'\"“”„";
  private static final String AS_WRITTEN = "+-*/^()=,;\n−–‐‑·×⋅∙∗÷⁄∕…√";
  private static final String PLAIN = "+-*/^()=,;;----*****///.√";

  /** The symbols that have no plain form, and stand for themselves. */
  private static final String OWN = "[]<>≤≥≠:≔";

  private static final Map<String, Character> PAIRS =
      Map.of("**", '^', "<=", '≤', ">=", '≥', "!=", '≠', "==", EQUALS, ":=", ASSIGN);

  final String text;
  char kind;

  /** Where the token starts. */
  int start;

  /**
   * A name without its primes, the digits of a number or a superscript, or a text without its
   * quotes.
   */
  String word = "";

  /** The number of primes after a name or a closing square bracket. */
  int primes;

  /** Where the token before this one ends. */
  int previousEnd;

  /** The depth of brackets. Within brackets, the end of a line does not end the statement. */
  private int brackets;

  private final Paths paths;
  private final Matcher decimal;
  private int position;

  Lexer(String text, Paths paths) {
    this.paths = paths;
    this.text = text;
    decimal = DECIMAL.matcher(text);
    advance();
  }

  Place place() {
    return new Place(text, start);
  }

  boolean take(char expected) {
    boolean found = kind == expected;
    if (found) {
      advance();
    }
    return found;
  }

  /** Whether the token is this word. No word is reserved, so only its place gives it a meaning. */
  boolean is(String keyword) {
    return kind == NAME && primes == 0 && word.equals(keyword);
  }

  boolean take(String keyword) {
    boolean found = is(keyword);
    if (found) {
      advance();
    }
    return found;
  }

  /** Looks ahead: returns a lexer at the next token, and leaves this one where it is. */
  Lexer ahead() {
    Lexer next = new Lexer(this);
    next.advance();
    return next;
  }

  private Lexer(Lexer other) {
    paths = other.paths;
    text = other.text;
    decimal = other.decimal;
    position = other.position;
    kind = other.kind;
    brackets = other.brackets;
  }

  /** Skips line ends, at a place where the statement cannot end. */
  void skipLineEnds() {
    int before = previousEnd;
    while (kind == END_OF_STATEMENT && at(start) == '\n') {
      advance();
    }
    previousEnd = before;
  }

  boolean startsLine() {
    return text.substring(previousEnd, start).contains("\n");
  }

  /** The token as it stands in the text, in quotes. */
  String quoted() {
    return Names.quote(text.substring(start, position).strip());
  }

  void advance() {
    previousEnd = position;
    skipBlanks();
    while (at(position) == '#' || (at(position) == '\n' && brackets > 0)) {
      position = at(position) == '#' ? endOf(c -> c != '\n') : position + 1;
      skipBlanks();
    }
    start = position;
    int first = at(position);
    if (position == text.length()) {
      kind = END_OF_TEXT;
    } else if (text.startsWith("..", position)) {
      range();
    } else if ((first == '.' || isDigit(first))
        && decimal.region(position, text.length()).lookingAt()) {
      token(NUMBER, decimal.end(), decimal.group().replace('−', '-'));
    } else if (SUPERSCRIPTS.indexOf(first) >= 0) {
      int end = endOf(c -> SUPERSCRIPTS.indexOf(c) >= 0);
      token(SUPERSCRIPT, end, normalized(end).replace('−', '-'));
    } else if ((kind == '(' || kind == ',') && QUOTES.indexOf(first) >= 0 && endOfString() > 0) {
      token(STRING, endOfString(), text.substring(position + 1, endOfString() - 1));
    } else if (isLetter(first)) {
      name();
    } else {
      symbol(first);
    }
  }

  /** Returns the place after the closing quote, or −1 if the line has none. */
  private int endOfString() {
    String closers = at(position) == '\'' ? "'" : QUOTES.substring(1);
    for (int i = position + 1; i < text.length() && at(i) != '\n'; i++) {
      if (closers.indexOf(at(i)) >= 0) {
        return i + 1;
      }
    }
    return -1;
  }

  private void range() {
    int end = endOf(c -> c == '.');
    if (end - position > 3 || (end - position == 3 && isDigit(at(end)))) {
      throw place()
          .mistake(
              "It is unclear which of these dots belong to a number. Write the interval as 0 .. 5"
                  + " or 0 .. 0.5.");
    }
    token(RANGE, end, "");
  }

  private void name() {
    int end =
        endOf(
            c ->
                isLetter(c)
                    || Character.isDigit(c)
                    || (c >= '₀' && c <= '₉')
                    || Character.getType(c) == Character.NON_SPACING_MARK);
    String name = normalized(end);
    Paths.Found found = paths == Paths.NONE ? null : paths.at(text, position).orElse(null);
    token(
        NAME,
        found == null ? end : found.end(),
        found != null ? found.path() : name.equals("π") ? "pi" : name);
    countPrimes();
  }

  private void countPrimes() {
    primes = 0;
    for (skipBlanks(); primesIn(at(position)) > 0; position++) {
      primes += primesIn(at(position));
    }
  }

  private void symbol(int first) {
    Character pair = PAIRS.get(text.substring(position, Math.min(position + 2, text.length())));
    if (pair != null) {
      token(pair, position + 2, "");
    } else if (OWN.indexOf(first) >= 0) {
      token((char) first, position + 1, "");
    } else if (AS_WRITTEN.indexOf(first) >= 0) {
      token(PLAIN.charAt(AS_WRITTEN.indexOf(first)), position + 1, "");
    } else if (primesIn(first) > 0) {
      throw place().mistake("A prime must follow the name of an unknown, as in y'.");
    } else {
      String shown =
          Character.isISOControl(first) ? "" : " " + Names.quote(Character.toString(first));
      throw place()
          .mistake(
              String.format(
                  Locale.ROOT, "The character%s (U+%04X) has no meaning here.", shown, first));
    }
    if (kind == '(' || kind == '[') {
      brackets++;
    } else if (kind == ')' || kind == ']') {
      brackets = Math.max(0, brackets - 1);
    }
    if (kind == ']') {
      countPrimes();
    }
  }

  private void token(char newKind, int end, String newWord) {
    kind = newKind;
    position = end;
    word = newWord;
  }

  /** Makes y₁ the same name as y1, and the micro sign the same letter as mu. */
  private String normalized(int end) {
    return Normalizer.normalize(text.substring(position, end), Normalizer.Form.NFKC);
  }

  private void skipBlanks() {
    position =
        endOf(
            c ->
                c != '\n'
                    && (Character.isWhitespace(c)
                        || Character.isSpaceChar(c)
                        || c == 0x200B
                        || c == 0x1A));
  }

  private int endOf(IntPredicate belongs) {
    int end = position;
    while (end < text.length() && belongs.test(at(end))) {
      end += Character.charCount(at(end));
    }
    return end;
  }

  private int at(int offset) {
    return offset < text.length() ? text.codePointAt(offset) : 0;
  }

  private static int primesIn(int c) {
    if (c == '‴') {
      return 3;
    }
    return ONE_PRIME.indexOf(c) >= 0 ? 1 : 2 * Integer.signum(TWO_PRIMES.indexOf(c) + 1);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(int c) {
    return (Character.isLetter(c) || c == '_') && primesIn(c) == 0;
  }
}
