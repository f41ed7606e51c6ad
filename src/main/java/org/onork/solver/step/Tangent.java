package org.onork.solver.step;

import org.onork.solver.system.Vectors;

/** The straight line that touches the solution at one point. */
public record Tangent<T extends Number, V>(Vectors<T, V> vectors, T start, V state, V slope)
    implements Interpolant<T, V> {
  public static <T extends Number, V> Tangent<T, V> at(Position<T, V> position) {
    Vectors<T, V> vectors = position.run.vectors();
    return new Tangent<>(
        vectors,
        position.run.clock().time(),
        vectors.copy(position.vector()),
        vectors.copy(position.stepper.slope()));
  }

  @Override
  public V at(T time) {
    return after(vectors.arithmetic().subtract(time, start));
  }

  /** The point at a distance that may be too short for the time to resolve. */
  public V after(T distance) {
    V point = vectors.zeros();
    vectors.addMultiple(state, distance, slope, point);
    return point;
  }

  @Override
  public V slopeAt(T time) {
    return vectors.copy(slope);
  }
}
