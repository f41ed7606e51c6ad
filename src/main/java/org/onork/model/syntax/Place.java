package org.onork.model.syntax;

import org.onork.support.Names;

/** A position in a text, at which a mistake can be shown. */
public record Place(String text, int offset) {
  /** How much of a long line is shown on each side. */
  private static final int WINDOW = 60;

  /** Returns a place in Java code, which these words name. It has no text to show. */
  public static Place inJava(String words) {
    return new Place(words, -1);
  }

  /** Returns words such as "in line 3, column 7". */
  public String where() {
    return offset < 0 ? "at " + text : "in line " + line() + ", column " + column();
  }

  public int line() {
    return 1 + (int) text.chars().limit(Math.max(0, offset)).filter(c -> c == '\n').count();
  }

  /**
   * Quotes the call that starts here, up to its closing bracket. For an operator, gives its sign
   * and its position.
   */
  public String call() {
    if (offset < 0) {
      return "'if' " + where();
    }
    if (!Character.isLetter(text.charAt(offset))) {
      return Names.quote(
              text.substring(offset, offset + (text.startsWith("=", offset + 1) ? 2 : 1)))
          + " "
          + where();
    }
    int depth = 0;
    int end = offset;
    while (end < text.length() && !(text.charAt(end) == ')' && depth == 1)) {
      depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
      end++;
    }
    return Names.quote(text.substring(offset, Math.min(end + 1, text.length())));
  }

  public int column() {
    return offset < 0 ? 1 : text.codePointCount(text.lastIndexOf('\n', offset - 1) + 1, offset) + 1;
  }

  /** The mistake of stating something here that was already stated at an earlier place. */
  public Mistake repeats(String what, Place first) {
    return mistake(what + " is given twice; it first stands on line " + first.line() + ".");
  }

  public Mistake mistake(String sentence) {
    if (offset < 0) {
      return new Mistake(sentence + "\n  " + where(), 1, 1);
    }
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int end = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
    int from = Math.max(start, offset - WINDOW);
    int to = Math.min(end, offset + WINDOW);
    String before = (from > start ? "..." : "") + Names.printable(text.substring(from, offset));
    String after = Names.printable(text.substring(offset, to)) + (to < end ? "..." : "");
    int column = column();
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    return new Mistake(
        String.format(
            "Line %s, column %s: %s\n  %s%s\n  %s", line(), column, sentence, before, after, caret),
        line(),
        column);
  }
}
