package org.onork.solver;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.solver.system.Description;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.SelfDescribing;
import org.onork.solver.system.SymbolicEvent;
import org.onork.solver.system.Vectors;

/**
 * The right-hand side of a problem in Java together with its sensitivities. Threads may share it.
 */
final class VariationalEquations<T extends Number, V> {
  private final InitialValueProblem<T, V> problem;
  private final List<Sensitivities.Partial<T, V>> partials;

  /** A thread takes these while it runs, and makes its own if another has them. */
  private final AtomicReference<OdeSystem<T, V>> spare = new AtomicReference<>();

  private final Vectors<T, V> vectors;

  record InDouble(VariationalEquations<Double, double[]> all)
      implements Problem.Equations, SelfDescribing {
    @Override
    public void evaluate(double t, double[] y, double[] dy) {
      all.evaluate(t, y, dy);
    }

    @Override
    public Description description() {
      return Description.variational(all.problem);
    }
  }

  record Generic<T extends Number>(VariationalEquations<T, T[]> all)
      implements GenericProblem.Equations<T>, SelfDescribing {
    @Override
    public void evaluate(T t, T[] y, T[] dy) {
      all.evaluate(t, y, dy);
    }

    @Override
    public Description description() {
      return Description.variational(all.problem);
    }
  }

  VariationalEquations(
      InitialValueProblem<T, V> problem, List<Sensitivities.Partial<T, V>> partials) {
    this.problem = problem;
    this.partials = partials;
    vectors = OdeSystem.of(problem).vectors;
  }

  private V part(V all, int block) {
    V part = vectors.zeros();
    System.arraycopy(all, block * vectors.dimension(), part, 0, vectors.dimension());
    return part;
  }

  void evaluate(T time, V all, V slopes) {
    OdeSystem<T, V> system =
        Objects.requireNonNullElseGet(spare.getAndSet(null), () -> OdeSystem.of(problem));
    V state = part(all, 0);
    V result = vectors.zeros();
    system.evaluate(time, state, result);
    System.arraycopy(result, 0, slopes, 0, vectors.dimension());
    V byTime = vectors.zeros();
    system.differentiate(time, state, vectors.zeros(), byTime);
    for (int k = 0; k < partials.size(); k++) {
      V direction = part(all, k + 1);
      // A direction far shorter than the slope would be lost beside the part that comes from the
      // time.
      int doublings =
          largest(byTime) == 0 || largest(direction) == 0
              ? 0
              : Math.getExponent(Math.max(largest(state), largest(part(slopes, 0))))
                  - Math.getExponent(largest(direction));
      double stretch = Math.scalb(1.0, Math.max(0, Math.min(doublings, 500)));
      vectors.addMultiple(null, vectors.exactly(stretch), direction, direction);
      system.differentiate(time, state, direction, result);
      vectors.subtract(result, byTime, result);
      V partial = vectors.zeros();
      partials.get(k).evaluate(time, state, partial);
      vectors.addMultiple(partial, vectors.exactly(1 / stretch), result, result);
      System.arraycopy(result, 0, slopes, (k + 1) * vectors.dimension(), vectors.dimension());
    }
    spare.lazySet(system);
  }

  private double largest(V vector) {
    double largest = 0;
    for (int i = 0; i < vectors.dimension(); i++) {
      largest = Math.max(largest, Math.abs(vectors.approximate(vector, i)));
    }
    return largest;
  }

  /**
   * The same event, whose function sees the components alone. A symbolic event reads them by their
   * index, so it stays as it is, and keeps its schedule.
   */
  Event<T, V> watching(Event<T, V> event) {
    if (SymbolicEvent.of(event).isPresent()) {
      return event;
    }
    BiFunction<T, V, T> function = (time, all) -> event.function().apply(time, part(all, 0));
    return event.stops()
        ? Event.stop(function, event.direction())
        : Event.record(function, event.direction());
  }
}
