package org.onork.method;

import java.util.List;
import org.onork.number.Exact;
import org.onork.support.BadInput;

/**
 * The coefficients of an explicit formula, whose step is y + h Σ b_i k_i.
 *
 * <p>Stages that only an estimate needs are listed like the others, with a weight of zero. Where
 * they are f or Df at the new point, the solver reuses them in the next step.
 *
 * @param stages the stages, in order
 * @param weights the b_i, one for each stage
 * @param estimates the error estimates; a step must pass all of them
 */
public record Tableau(List<Stage> stages, List<Exact> weights, List<Estimate> estimates) {
  /**
   * Copies the lists and checks that they fit together.
   *
   * @throws IllegalArgumentException if they do not; the message counts stages from 1
   */
  public Tableau {
    stages = List.copyOf(stages);
    weights = List.copyOf(weights);
    estimates = List.copyOf(estimates);
    for (int i = 0; i < stages.size(); i++) {
      check(stages, i);
    }
    checkWeights("The weights", weights, stages.size());
    for (Estimate estimate : estimates) {
      checkWeights("The weights of an estimate", estimate.weights(), stages.size());
    }
  }

  private static void check(List<Stage> stages, int index) {
    Stage stage = stages.get(index);
    if (stage.coefficients().size() != index) {
      throw new BadInput(
          String.format(
              "Stage %s needs %s coefficients, not %s.",
              index + 1, index, stage.coefficients().size()));
    }
    if (stage instanceof Stage.Derivative derivative
        && !(derivative.at() >= 0
            && derivative.at() < index
            && stages.get(derivative.at()) instanceof Stage.Value)) {
      throw new BadInput(
          "Stage "
              + (index + 1)
              + " is a derivative, so it must be taken at an earlier value stage.");
    }
  }

  private static void checkWeights(String what, List<Exact> weights, int stages) {
    if (weights.size() != stages) {
      throw new BadInput(what + " number " + weights.size() + ", but the stages " + stages + ".");
    }
    if (weights.stream().allMatch(weight -> weight.signum() == 0)) {
      throw new BadInput(what + " are all zero.");
    }
  }

  /** Returns the node c of the stage with this index, from 0. */
  public Exact node(int stage) {
    if (stages.get(stage) instanceof Stage.Derivative derivative) {
      return node(derivative.at());
    }
    Exact node = Exact.ZERO;
    for (int j = 0; j < stage; j++) {
      if (stages.get(j) instanceof Stage.Value) {
        node = node.add(stages.get(stage).coefficients().get(j));
      }
    }
    return node;
  }

  /** Returns how many stages the step itself needs, without those that only serve estimates. */
  public int stepStages() {
    int count = weights.size();
    while (weights.get(count - 1).signum() == 0) {
      count--;
    }
    return count;
  }
}
