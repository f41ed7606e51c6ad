package org.onork.model.piecewise;

import java.util.List;
import java.util.function.Supplier;
import org.onork.model.operation.Op;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.SteepTerms;
import org.onork.solver.system.Surfaces;
import org.onork.solver.system.Vectors;

/** Gives one run the equations of whichever piece is in force. */
public final class HeldPieces<T extends Number> implements Pieces<T> {
  private final Readings<T> readings;
  private final Surfaces<T> surfaces;
  private final HeldFunctions<T> held;
  private final InitialValueProblem<T, ?> functions;
  private final int[] switching;
  private final Supplier<SteepTerms<T>> steepTerms;

  /** A derivative that the user has put in place of the model's own is kept. */
  public HeldPieces(
      Discontinuities all,
      InitialValueProblem<T, ?> problem,
      List<Number> parameters,
      boolean ownDerivative) {
    readings = new Readings<>(all, problem, parameters);
    surfaces = new HeldSurfaces<>(readings);
    held = HeldFunctions.of(problem, readings);
    functions = all.inEquations.isEmpty() ? problem : held.asProblem(ownDerivative);
    switching =
        all.inEquations.stream()
            .mapToObj(all.surfaces::get)
            .filter(surface -> surface.isAtZero() && all.graph.op(surface.argument()) == Op.STATE)
            .mapToInt(surface -> all.graph.first(surface.argument()))
            .toArray();
    Sides<T> sides = readings.sides;
    steepTerms =
        readings.forThePiece(
            piece -> piece.steepArguments.get().in(readings.a, parameters, sides.branches));
  }

  @Override
  public Surfaces<T> surfaces() {
    return surfaces;
  }

  @Override
  public InitialValueProblem<T, ?> functions() {
    return functions;
  }

  @Override
  public <V> Expansion<T, V> expansion(Vectors<T, V> vectors, int degree) {
    Sides<T> sides = readings.sides;
    return new HeldExpansion<>(
        readings.forThePiece(
            piece ->
                piece
                    .field
                    .series()
                    .expansion(vectors, degree, readings.parameters, sides.branches)));
  }

  @Override
  public SteepTerms<T> steepTerms() {
    return steepTerms.get();
  }

  @Override
  public void released(Runnable computation) {
    held.released = true;
    try {
      computation.run();
    } finally {
      held.released = false;
    }
  }

  @Override
  public boolean hasOverstepped() {
    boolean happened = held.overstepped;
    held.overstepped = false;
    return happened;
  }

  @Override
  public int[] switchingComponents() {
    return switching;
  }
}
