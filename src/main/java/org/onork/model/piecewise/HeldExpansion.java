package org.onork.model.piecewise;

import java.util.function.Supplier;
import org.onork.solver.system.Expansion;

/** Taylor polynomials of whichever piece is in force when they are computed. */
final class HeldExpansion<T extends Number, V> implements Expansion<T, V> {
  private final Supplier<Expansion<T, V>> inForce;
  private Expansion<T, V> own;

  HeldExpansion(Supplier<Expansion<T, V>> inForce) {
    this.inForce = inForce;
    own = inForce.get();
  }

  @Override
  public boolean expand(T time, V state, double scale) {
    own = inForce.get();
    return own.expand(time, state, scale);
  }

  @Override
  public double log2(int component, int order) {
    return own.log2(component, order);
  }

  @Override
  public boolean isFixedPoint() {
    return own.isFixedPoint();
  }

  @Override
  public void evaluate(T theta, V change, V rate) {
    own.evaluate(theta, change, rate);
  }

  @Override
  public Polynomials<T, V> copy() {
    return own.copy();
  }
}
