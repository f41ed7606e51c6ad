package org.onork.study;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.method.Methods;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.study.digits.Refinement;
import org.onork.support.BadInput;

/**
 * Solves a problem to a number of correct significant digits. It chooses the precision and the
 * tolerance, and raises both until a run agrees with one that has more digits and other steps, in
 * every row and event. That is an estimate, and no proof. It is immutable.
 *
 * <pre>{@code
 * ConfirmedSolution e = CorrectDigits.of(30).solve(Model.parse("y' = y; y(0) = 1; t = 0..1"));
 * List<BigDecimal> values = e.values(e.last());
 * }</pre>
 *
 * <p>A value counts as zero if more digits only make it smaller, until it lies 60 digits more than
 * are asked for below the largest size of its component. A warning then says so.
 */
public final class CorrectDigits {
  private static final int MOST = 15_000;

  private final int digits;
  private final Solver solver;

  private final @Nullable Columns columns;

  private CorrectDigits(int digits, Solver solver, @Nullable Columns columns) {
    this.columns = columns;
    this.digits = digits;
    this.solver = solver;
  }

  /**
   * Returns a search for so many digits of the final state and of each event.
   *
   * @throws IllegalArgumentException unless they are from 1 to 15,000
   */
  public static CorrectDigits of(int digits) {
    if (digits < 1 || digits > MOST) {
      throw new BadInput(
          "The number of digits must be from 1 to "
              + Figures.count(MOST)
              + ", not "
              + digits
              + ".");
    }
    return new CorrectDigits(digits, Solver.of(Methods.Auto), null);
  }

  /**
   * Returns this search with the method, the output times and the limits of a solver. Its tolerance
   * does not count. Output at steps gives rows at short decimals near the steps of a run in double.
   */
  public CorrectDigits withSolver(Solver chosen) {
    return new CorrectDigits(digits, Objects.requireNonNull(chosen, "chosen"), columns);
  }

  /** Returns this search, confirming these columns of the model in each row too. */
  public CorrectDigits withColumns(Columns chosen) {
    return new CorrectDigits(digits, solver, Objects.requireNonNull(chosen, "chosen"));
  }

  /**
   * Solves symbolic equations.
   *
   * @throws org.onork.ode.IntegrationException if the problem cannot be solved, or not one digit is
   *     confirmed
   */
  public ConfirmedSolution solve(Model model) {
    return new ConfirmedSolution(
        new Refinement(a -> model.problem(a), solver, digits, columns).run());
  }

  /** Solves a problem that is written in Java, as {@link #solve(Model)} does. */
  public ConfirmedSolution solve(ProblemSource source) {
    return new ConfirmedSolution(
        new Refinement(a -> source.problem(a), solver, digits, columns).run());
  }
}
