package org.onork.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.onork.model.trace.Tracer;
import org.onork.model.trace.symbol.Refusal;
import org.onork.ode.Problem;

/**
 * Holds a traced model against the code that it came from, at the start and at scattered points.
 */
final class TraceCheck {
  private static final int POINTS = 24;

  /** The model folds constants exactly and writes powers out, so its last digits may differ. */
  private static final double TOLERANCE = 1e-9;

  /** Where terms cancel, so much of a slope's largest size is allowed for. */
  private static final double CANCELLED = 1e-12;

  private TraceCheck() {}

  /** Throws if the two differ at a point where the user's code gives a finite slope. */
  static void require(Problem.Equations code, Problem model) {
    Random random = new Random(1);
    double[] largest = new double[model.dimension()];
    List<Runnable> verdicts = new ArrayList<>();
    for (int k = 0; k < POINTS; k++) {
      double spread = k == 0 ? 0 : Math.pow(10, k % 4 - 3) * 3;
      double time =
          model.start() + (k < 2 ? 0 : random.nextDouble() * (model.end() - model.start()));
      double[] state = model.initialState();
      double size = Arrays.stream(state).map(Math::abs).filter(x -> x > 0).average().orElse(1);
      Arrays.setAll(
          state,
          i ->
              state[i]
                  + spread * (state[i] == 0 ? size : state[i]) * (2 * random.nextDouble() - 1));
      double[] expected = new double[state.length];
      double[] found = new double[state.length];
      try {
        code.evaluate(time, state.clone(), expected);
      } catch (RuntimeException outsideItsDomain) {
        continue;
      }
      model.equations().evaluate(time, state, found);
      for (int i = 0; i < state.length; i++) {
        int component = i;
        double gap = Math.abs(expected[i] - found[i]);
        if (Double.isFinite(expected[i])) {
          largest[i] = Math.max(largest[i], Math.abs(expected[i]));
          if (!(gap <= TOLERANCE * Math.abs(expected[i]))) {
            String words =
                "at t = "
                    + time
                    + " its dy["
                    + i
                    + "] is "
                    + expected[i]
                    + ", but that of the trace is "
                    + found[i];
            verdicts.add(() -> judge(gap <= CANCELLED * largest[component], words));
          }
        }
      }
    }
    verdicts.forEach(Runnable::run);
  }

  private static void judge(boolean harmless, String words) {
    if (!harmless) {
      throw Tracer.refusal(
          new Refusal(
              words
                  + ". It may depend on rounding, on overflow or on something that changes between"
                  + " calls"),
          null);
    }
  }
}
