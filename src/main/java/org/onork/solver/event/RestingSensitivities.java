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
 * y(0) does in y′ = −|y| from 0. The derivatives from the left and from the right then differ.
 */
final class RestingSensitivities<T extends Number, V> {
  private final RunContext<T, V> run;
  private final Surfaces<T> surfaces;
  private final Uncertainty<T, V> uncertainty;
  private final int parameters;

  RestingSensitivities(Position<T, V> position, Surfaces<T> surfaces, int parameters) {
    this.surfaces = surfaces;
    this.parameters = parameters;
    run = position.run;
    uncertainty = new Uncertainty<>(position);
  }

  /** Ends the run if they do not exist at this point. */
  void check(T time, V state) {
    Point<T> point = uncertainty.ofMoment(time, i -> run.vectors().get(state, i));
    for (int parameter = 0; parameter < parameters; parameter++) {
      for (int boundary : surfaces.pushedFromRest(parameter, point)) {
        V atRest = slope(time, state);
        Surfaces.Saved sides = surfaces.save();
        boolean wrong =
            surfaces.holdBeyond(boundary, point) && differ(atRest, slope(time, state), parameter);
        sides.restore();
        if (wrong) {
          throw new Halt(
              IntegrationException.Reason.NOT_FINITE,
              "The sensitivities do not exist",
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
    int dimension = vectors.dimension() / (parameters + 1);
    return IntStream.range(0, dimension)
        .flatMap(i -> IntStream.of(i, (parameter + 1) * dimension + i))
        .anyMatch(i -> vectors.approximate(one, i) != vectors.approximate(other, i));
  }
}
