package org.onork.solver.event;

import java.util.stream.IntStream;
import org.onork.ode.IntegrationException;
import org.onork.solver.step.Position;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Point;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.Vectors;

/**
 * Checks the sensitivities of a state that rests on a surface. They follow the branch of f that
 * holds on the surface itself. That is wrong if a parameter moves the state onto another branch, as
 * y(0) does in y′ = −|y| from 0, or presses it against one, as F does in v′ = F − sign(v) at F = 0.
 */
final class RestingSensitivities<T extends Number, V> {
  /**
   * When the state comes to rest on a surface, its sensitivity across the surface jumps to zero,
   * but rounding leaves a remainder. Below this part of its largest earlier size, it counts as
   * zero.
   */
  private static final double CANCELLED = 0x1p-30;

  private final RunContext<T, V> run;
  private final Surfaces<T> surfaces;
  private final Uncertainty<T, V> uncertainty;
  private final int parameters;
  private final int dimension;

  /** The largest size that each sensitivity has had. For the state's own components it is 0. */
  private final double[] peaks;

  RestingSensitivities(Position<T, V> position, Surfaces<T> surfaces, int parameters) {
    this.surfaces = surfaces;
    this.parameters = parameters;
    run = position.run;
    uncertainty = new Uncertainty<>(position);
    peaks = new double[run.vectors().dimension()];
    dimension = peaks.length / (parameters + 1);
  }

  /** Ends the run if they are wrong at this point. */
  void check(T time, V state) {
    for (int i = dimension; i < peaks.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(run.vectors().approximate(state, i)));
    }
    Point<T> sharp = uncertainty.ofMoment(time, i -> run.vectors().get(state, i));
    Point<T> point =
        sharp.withErrors(
            sharp.timeError(),
            i -> sharp.errors().applyAsDouble(i) + CANCELLED * peaks[i],
            sharp.scale());
    for (int parameter = 0; parameter < parameters; parameter++) {
      for (int boundary : surfaces.pushedFromRest(parameter, point)) {
        V atRest = slope(time, state);
        Surfaces.Saved sides = surfaces.save();
        surfaces.holdBeyond(boundary);
        boolean wrong = differ(atRest, slope(time, state), parameter);
        sides.restore();
        if (wrong) {
          throw new Halt(
              IntegrationException.Reason.NOT_FINITE,
              "The sensitivities cannot be followed",
              "The solution rests where "
                  + surfaces.describe(boundary)
                  + " switches, and a small change of a parameter would put it on another branch."
                  + " Move the parameter or the initial value slightly to the side that you mean.");
        }
      }
    }
  }

  private V slope(T time, V state) {
    V slope = run.vectors().zeros();
    run.system().evaluateIfFinite(time, state, slope);
    return slope;
  }

  /** Compares the slopes of the components, and those of their sensitivities to one parameter. */
  private boolean differ(V one, V other, int parameter) {
    Vectors<T, V> vectors = run.vectors();
    return IntStream.range(0, dimension)
        .flatMap(i -> IntStream.of(i, (parameter + 1) * dimension + i))
        .anyMatch(i -> vectors.approximate(one, i) != vectors.approximate(other, i));
  }
}
