package org.onork.model.piecewise;

import java.util.function.Function;
import java.util.function.Supplier;
import org.onork.solver.system.Expansion;

/** Taylor polynomials of whichever piece is in force when they are computed. */
final class HeldExpansion<T extends Number, V> implements Expansion<T, V> {
  private final Supplier<Piece> inForce;
  private final Function<Piece, Expansion<T, V>> maker;
  private Piece piece;
  private Expansion<T, V> own;

  HeldExpansion(Supplier<Piece> inForce, Function<Piece, Expansion<T, V>> maker) {
    this.inForce = inForce;
    this.maker = maker;
    piece = inForce.get();
    own = maker.apply(piece);
  }

  @Override
  public boolean expand(T time, V state, double scale) {
    if (inForce.get() != piece) {
      piece = inForce.get();
      own = maker.apply(piece);
    }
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
