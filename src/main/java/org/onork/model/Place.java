package org.onork.model;

import org.onork.support.Names;

/** A position in a text, at which a mistake can be shown. */
record Place(String text, int offset) {
  /** How much of a long line is shown on each side. */
  private static final int WINDOW = 60;

  int line() {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  ModelException mistake(String sentence) {
    int start = text.lastIndexOf('\n', offset - 1) + 1;
    int end = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
    int from = Math.max(start, offset - WINDOW);
    int to = Math.min(end, offset + WINDOW);
    String before = (from > start ? "..." : "") + Names.printable(text.substring(from, offset));
    String after = Names.printable(text.substring(offset, to)) + (to < end ? "..." : "");
    int column = text.codePointCount(start, offset) + 1;
    String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
    return new ModelException(
        String.format(
            "Line %s, column %s: %s\n  %s%s\n  %s", line(), column, sentence, before, after, caret),
        line(),
        column);
  }
}
