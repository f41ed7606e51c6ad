package org.onork.method;

import java.util.List;
import org.onork.number.Exact;

/**
 * An estimate h Σ e_i k_i of a step's error: the difference between the step and an embedded
 * formula.
 *
 * @param order the order of the embedded formula
 * @param weights the e_i, one for each stage
 */
public record Estimate(int order, List<Exact> weights) {
  /** Copies the weights. */
  public Estimate {
    weights = List.copyOf(weights);
  }
}
