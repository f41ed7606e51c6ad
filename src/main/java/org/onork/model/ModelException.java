package org.onork.model;

/** A mistake in the text of a problem. The message shows the line, with a caret under the place. */
public final class ModelException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The line, from 1. */
  private final int line;

  /** The column, from 1. */
  private final int column;

  ModelException(String message, int line, int column) {
    super(message);
    this.line = line;
    this.column = column;
  }

  /** Returns the line of the mistake, counted from 1. */
  public int line() {
    return line;
  }

  /** Returns the column of the mistake, counted from 1. */
  public int column() {
    return column;
  }
}
