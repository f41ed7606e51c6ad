package org.onork.solver.run;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onork.ode.Occurrence;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Stretch;
import org.onork.ode.Warning;

/** The one implementation of a solution. */
record Result(
    Status status,
    State last,
    Statistics statistics,
    List<Warning> typedWarnings,
    List<Stretch> stretches,
    Kept kept)
    implements Solution {

  record Counts(
      long steps,
      long rejected,
      long evaluations,
      long derivatives,
      long jacobians,
      long factorings)
      implements Statistics {
    @Override
    public String toString() {
      return String.format(
              "%s steps, %s rejected, %s evaluations, %s derivatives",
              steps, rejected, evaluations, derivatives)
          + (jacobians == 0 ? "" : ", " + jacobians + " Jacobians, " + factorings + " factorings");
    }
  }

  /** What was collected along the way. */
  record Kept(
      List<State> states, List<Occurrence> events, @Nullable Function<Number, State> dense) {
    static final Kept NOTHING = new Kept(List.of(), List.of(), null);

    /** Returns a copy to which a run that goes on adds nothing. */
    Kept copy() {
      return new Kept(List.copyOf(states), List.copyOf(events), dense);
    }
  }

  @Override
  public List<String> warnings() {
    return typedWarnings.stream().map(Warning::message).toList();
  }

  @Override
  public List<State> states() {
    return kept.states;
  }

  @Override
  public List<Occurrence> events() {
    return kept.events;
  }

  @Override
  public State at(Number time) {
    if (kept.dense == null) {
      throw new IllegalStateException(
          "This solution keeps no interpolants. Solve withDenseOutput().");
    }
    Checks.signum(time, "The time");
    return kept.dense.apply(time);
  }

  @Override
  public String toString() {
    return String.format(
        "%s: %s after %s steps%s",
        status,
        last,
        statistics.steps(),
        typedWarnings.isEmpty() ? "" : "; " + String.join(" ", warnings()));
  }
}
