package org.onork.method;

import java.util.List;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/**
 * An estimate h Σ e_i k_i of a step's error: the difference between the step and an embedded
 * formula.
 *
 * @param order the order of the embedded formula
 * @param weights the e_i, one for each stage
 */
public record Estimate(int order, List<Exact> weights) {
  /**
   * Copies the weights.
   *
   * @throws IllegalArgumentException if the order is negative
   */
  public Estimate {
    if (order < 0) {
      throw new BadInput("The order of an estimate cannot be negative, as " + order + " is.");
    }
    weights = List.copyOf(weights);
  }
}
