package org.onork.support;

/** The refusal of a list that does not have one entry for each component. */
public final class WrongLength extends BadInput {
  private static final long serialVersionUID = 1;

  public final int given;
  public final int needed;

  public WrongLength(String message, int given, int needed) {
    super(message);
    this.given = given;
    this.needed = needed;
  }
}
