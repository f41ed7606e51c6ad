package org.onork.solver;

/** How the components' errors, each divided by its tolerance, become one number. */
public enum ErrorNorm {
  /** The root of the mean of the squares. */
  RMS,
  /** The root of the sum of the squares. */
  EUCLIDEAN,
  /** The largest. */
  MAXIMUM
}
