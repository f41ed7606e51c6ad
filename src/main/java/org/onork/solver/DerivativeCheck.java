package org.onork.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.system.DerivativeProbe;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Vectors;
import org.onork.support.BadInput;

/**
 * Compares a problem's Jacobian or directional derivative with differences of f. A wrong derivative
 * raises no error in a run: it only lowers the order.
 */
public final class DerivativeCheck {
  /** Where in the interval the three tries lie. No round fraction, at which a term might vanish. */
  private static final double[] PLACES = {0.0137, 0.3247, 0.6357};

  private DerivativeCheck() {}

  /**
   * Returns one sentence for each wrong entry, such as {@code dfdy[2][1]}, up to twenty. The list
   * is empty if all is well. It tries the initial state and two states near it, which have no zeros
   * that could hide a term. Of more than 1,000 columns it tries 1,000, evenly spread.
   *
   * @throws IllegalArgumentException if the problem has no derivative, or f is not finite at any of
   *     those states
   */
  public static List<String> mismatches(InitialValueProblem<?, ?> problem) {
    if (!problem.hasDerivative()) {
      throw new BadInput("The problem has no Jacobian or directional derivative to check.");
    }
    return compare(problem);
  }

  private static <T extends Number, V> List<String> compare(InitialValueProblem<T, V> problem) {
    OdeSystem<T, V> system = OdeSystem.of(problem);
    Vectors<T, V> vectors = system.vectors;
    Arithmetic<T> a = problem.arithmetic();
    T span =
        problem.isEndless()
            ? a.of(a.signum(problem.end()))
            : a.subtract(problem.end(), problem.start());
    Map<String, String> found = new LinkedHashMap<>();
    boolean tried = false;
    for (int place = 0; place < PLACES.length; place++) {
      V point = problem.initialState();
      SplittableRandom random = new SplittableRandom(place);
      for (int i = 0; place > 0 && i < vectors.dimension(); i++) {
        double size = Math.abs(vectors.approximate(point, i));
        double move = (size > 0 ? size : 1) * random.nextDouble(0.02, 0.2) * (place == 1 ? 1 : -1);
        vectors.set(point, i, a.add(vectors.get(point, i), vectors.exactly(move)));
      }
      T time = a.add(problem.start(), a.multiply(span, vectors.exactly(PLACES[place])));
      tried |=
          new DerivativeProbe<>(system, time, point, Math.abs(span.doubleValue())).compare(found);
    }
    if (!tried) {
      throw new BadInput(
          "The equations or their derivative are not finite at or near the initial state.");
    }
    return List.copyOf(found.values());
  }
}
