package org.onork.support;

/**
 * A refusal of something that the user gave. Any other {@link IllegalArgumentException} is a fault
 * of OnoRK's own, and must not be reported as the user's.
 */
public class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }
}
