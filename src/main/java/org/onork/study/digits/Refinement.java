package org.onork.study.digits;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.study.measure.Sweep;
import org.onork.support.LongDoubles;
import org.onork.support.Names;

/** Solves a problem with more and more digits, until two runs agree or more digits do not help. */
public final class Refinement {
  /** Two runs must agree in this many digits beyond those that are reported. */
  public static final int SPARE = 2;

  /** The digits by which a run exceeds the one that it checks. */
  private static final int GAP = 5;

  /** The most for which double-double, which is far faster than decimals, has digits to spare. */
  private static final int IN_DOUBLE_DOUBLE = 25;

  private static final int MOST_CARRIED = 20_000;

  /** The search ends when the digits have grown by this factor without a gain. */
  private static final int PATIENCE = 4;

  /** A purely relative tolerance may take this many times the steps of a plain run. */
  private static final long RELATIVE_BUDGET = 50;

  private static final long STIFF_BUDGET = 12;

  private static final int LONGEST_START = 500;
  private static final int MOST_NAMED = 5;

  private final Function<Arithmetic<?>, InitialValueProblem<?, ?>> source;
  private final int wanted;
  private final Solver solver;
  private final Outlook outlook;
  private final @Nullable Columns columns;

  /** The budget of a run with a purely relative tolerance; 0 once such a run has failed. */
  private long relativeBudget;

  private boolean needsDecimals;

  public Refinement(
      Function<Arithmetic<?>, InitialValueProblem<?, ?>> source,
      Solver solver,
      int wanted,
      @Nullable Columns columns) {
    this.columns = columns;
    this.source = source;
    this.wanted = wanted;
    outlook = new Outlook(solver, source);
    this.solver = solver;
    relativeBudget =
        Math.min(
            solver.maxSteps(),
            (outlook.isStiff ? STIFF_BUDGET : RELATIVE_BUDGET) * (outlook.steps + 200));
  }

  public Confirmation run() {
    Confirmation found = inDoubleDouble().orElseGet(this::search);
    Set<Double> widened = LongDoubles.during(() -> evaluateAlong(found.trial()));
    return widened.isEmpty()
        ? found
        : found.with(
            new Warning(
                Warning.Kind.SHORT_NUMBER,
                "The problem is given "
                    + Names.some(widened.stream().map(String::valueOf).toList(), MOST_NAMED)
                    + " as a double, which keeps only 16 digits. The confirmed digits are those of"
                    + " that rounded problem. Make such a number with the arithmetic's parse, or"
                    + " compute it there."));
  }

  /** States the problem once more, and evaluates its f at some points of a run. */
  private void evaluateAlong(Trial trial) {
    InitialValueProblem<?, ?> problem = source.apply(Arithmetics.QUAD);
    try {
      for (State probe : outlook.isSymbolic ? List.<State>of() : trial.probes()) {
        SharedRounding.slope(problem, probe);
      }
    } catch (ArithmeticException undefined) {
      // The constants that f has met before this point have been noted.
    }
  }

  /** Tries two runs in double-double, which together cost far less than one in decimals. */
  private Optional<Confirmation> inDoubleDouble() {
    if (wanted > IN_DOUBLE_DOUBLE
        || columns != null
        || !outlook.isInRange
        || !outlook.isSmoothModel
        || outlook.isStiff
        || digitsOfTheStart() > 0) {
      return Optional.empty();
    }
    int digits =
        Math.min(Math.max(wanted + GAP, IN_DOUBLE_DOUBLE - GAP), SharedRounding.KEPT - SPARE);
    long budget = relativeBudget;
    try {
      Trial coarse = trial(digits, Arithmetics.DOUBLE_DOUBLE);
      Trial fine = trial(Math.min(digits + GAP, SharedRounding.KEPT), Arithmetics.DOUBLE_DOUBLE);
      Agreement found = new Agreement(coarse, fine, wanted, relativeBudget > 0);
      if (!coarse.hasUnderflowed()
          && !fine.hasUnderflowed()
          && found.digits >= wanted + SPARE
          && SharedRounding.isBelow(wanted + SPARE, fine, source)) {
        return Optional.of(Confirmation.whole(found, wanted));
      }
    } catch (IntegrationException leftToTheSearch) {
      Sweep.unlessInterrupted(leftToTheSearch);
    }
    relativeBudget = budget;
    return Optional.empty();
  }

  private Confirmation search() {
    Trial coarse =
        trial(Math.max(Math.max(wanted + SPARE + 3, IN_DOUBLE_DOUBLE - GAP), digitsOfTheStart()));
    int digits = coarse.digits() + GAP;
    Agreement best = null;
    while (true) {
      Agreement found;
      try {
        found = new Agreement(coarse, trial(digits), wanted, relativeBudget > 0);
      } catch (IntegrationException e) {
        if (best == null
            || best.digits < 1 + SPARE
            || e.reason() == IntegrationException.Reason.INTERRUPTED) {
          throw e;
        }
        return Confirmation.partial(
            best, wanted, "A run with more digits failed. " + e.getMessage());
      }
      if (found.digits >= wanted + SPARE) {
        return Confirmation.whole(found, wanted);
      }
      if (best == null || found.digits > best.digits + 1 || found.horizon > best.horizon) {
        best = found;
      }
      coarse = found.fine;
      digits = next(found);
      if (carried(digits) > MOST_CARRIED) {
        return Confirmation.partial(
            best,
            wanted,
            "More would need a precision above " + Figures.count(MOST_CARRIED) + " digits.");
      }
      if (found.coarse.digits()
          > Math.max(PATIENCE * best.fine.digits(), wanted + 2 * found.zeroDepth)) {
        return Confirmation.partial(
            best,
            wanted,
            "Runs with up to "
                + coarse.digits()
                + " digits agree no better. The solution may not be unique, or an event may only"
                + " touch its surface, or f may hold a number with few digits.");
      }
    }
  }

  private int next(Agreement found) {
    int rough = found.coarse.digits();
    int fine = found.fine.digits();
    double needed;
    if (found.digitsOfOthers >= wanted + SPARE) {
      // Only values near zero are left, and nothing tells how far down they go.
      needed =
          Math.max(
              wanted + found.zeroDepth + GAP, fine < wanted + found.zeroDepth ? 0 : 1.2 * fine);
    } else if (found.digitsOfOthers > 1) {
      needed = rough - found.digitsOfOthers + wanted + SPARE + 2;
    } else {
      // Chaos loses digits at a steady rate, which the horizon shows.
      boolean steady = found.horizon > 0 && found.horizon < 1;
      needed = steady ? (rough - 2) / found.horizon + wanted + SPARE : 2 * rough;
    }
    return (int) Math.max(fine + GAP, Math.min(needed, 8.0 * fine));
  }

  /** Two runs would both round away the end of an initial value such as 1 + 1e-100, and agree. */
  private int digitsOfTheStart() {
    if (outlook.dimension > LONGEST_START) {
      return 0;
    }
    Arithmetic<Apfloat> wide = Arithmetics.digits(LONGEST_START);
    InitialValueProblem<?, ?> problem = source.apply(wide);
    int longest =
        Arrays.stream((Apfloat[]) problem.initialState())
            .mapToInt(value -> wide.toBigDecimal(value).stripTrailingZeros().precision())
            .filter(length -> length < LONGEST_START - 2 * GAP)
            .max()
            .orElse(0);
    return longest > IN_DOUBLE_DOUBLE - GAP ? longest + wanted : 0;
  }

  private Trial trial(int digits) {
    // Two runs in one arithmetic would share their rounding, so here double-double serves only
    // once.
    if (digits <= IN_DOUBLE_DOUBLE && !needsDecimals && outlook.isInRange) {
      needsDecimals = true;
      Trial trial = trial(digits, Arithmetics.DOUBLE_DOUBLE);
      if (!trial.hasUnderflowed()) {
        return trial;
      }
    }
    return trial(digits, Arithmetics.digits(Math.min(carried(digits), MOST_CARRIED)));
  }

  /** Only a series has guard digits of its own. */
  private int carried(int digits) {
    return Math.max(digits, IN_DOUBLE_DOUBLE + GAP + digits / GAP)
        + 6
        + (outlook.isSymbolic ? 0 : digits / 8);
  }

  /** A purely relative tolerance follows a value however small, but no step meets it in noise. */
  private Trial trial(int digits, Arithmetic<?> arithmetic) {
    BigDecimal tolerance = BigDecimal.valueOf(1, digits);
    InitialValueProblem<?, ?> problem = source.apply(arithmetic);
    Solver timed =
        solver.outputsSteps() ? solver.withOutputAt(outlook.rowTimes(arithmetic)) : solver;
    if (relativeBudget > 0) {
      try {
        Stall stall = new Stall(problem, relativeBudget);
        Trial trial =
            Trial.run(
                timed.withTolerance(tolerance, 0).withMaxSteps(relativeBudget),
                problem,
                digits,
                columns,
                stall);
        if (!stall.hasHappened()) {
          return trial;
        }
      } catch (IntegrationException e) {
        Sweep.unlessInterrupted(e);
      }
      relativeBudget = 0;
    }
    return Trial.run(timed.withTolerance(tolerance), problem, digits, columns, step -> true);
  }
}
