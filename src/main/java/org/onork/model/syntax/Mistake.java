package org.onork.model.syntax;

/** A mistake in a text. The public classes pass it on as a {@code ModelException}. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final int line;
  public final int column;

  /** The same mistake, with more said after its first sentence. */
  public Mistake adding(String context) {
    String message = String.valueOf(getMessage());
    int end = message.indexOf('\n');
    return new Mistake(message.substring(0, end) + context + message.substring(end), line, column);
  }

  Mistake(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }
}
