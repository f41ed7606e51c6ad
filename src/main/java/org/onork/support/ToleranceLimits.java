package org.onork.support;

/** The limit on tolerances, which the solver applies and the studies and the command report. */
public final class ToleranceLimits {
  /** No relative tolerance is taken below this many unit roundoffs: the estimate would be noise. */
  public static final int LEAST_ROUNDOFFS = 4;

  private ToleranceLimits() {}
}
