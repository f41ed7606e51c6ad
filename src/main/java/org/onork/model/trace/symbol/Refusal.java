package org.onork.model.trace.symbol;

/** The reason why some code cannot be traced. It is a clause that completes a sentence about f. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String reason) {
    super(reason, null, false, false);
  }
}
