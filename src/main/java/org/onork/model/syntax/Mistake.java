package org.onork.model.syntax;

/** A mistake in a text. The public classes pass it on as a {@code ModelException}. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final int line;
  public final int column;

  Mistake(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }
}
