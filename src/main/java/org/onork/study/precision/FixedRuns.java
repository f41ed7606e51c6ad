package org.onork.study.precision;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.solver.Offset;
import org.onork.solver.Solver;
import org.onork.solver.rungekutta.program.DifferenceScheme;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Sweep;
import org.onork.support.BadInput;

/**
 * The fixed-step runs of a precision study. Several curves need the same ones, so they are kept.
 */
final class FixedRuns {
  private static final String UNSUITED =
      "Fixed steps take the paper's offset here, which does not suit the time scale of this"
          + " problem. Adaptive steps take the scaled offset, and you can choose it for fixed steps"
          + " too.";

  /** The search for a stable step ends here, however large the budget is. */
  private static final long SEARCH = 1 << 24;

  /** So many steps are always afforded, since fewer would show nothing. */
  private static final long LEAST_AFFORDED = 64;

  /** With the paper's offset for {@code tunedTo}, which only a method with differences has. */
  private record Key(
      Method method, Arithmetic<?> arithmetic, @Nullable Arithmetic<?> tunedTo, long steps) {}

  /** The final state and the work, or why there is none. */
  record Outcome(@Nullable State state, long evaluations, Optional<String> remark) {}

  final StudiedProblem subject;
  final double seconds;

  private final Map<Key, Outcome> outcomes = new ConcurrentHashMap<>();
  private final Arithmetic<?> widest;

  /** Each series of runs may take so many nominal seconds, which may be infinite. */
  FixedRuns(StudiedProblem subject, List<Arithmetic<?>> precisions, double seconds) {
    this.seconds = seconds;
    this.subject = subject;
    widest =
        Arithmetics.digits(
            Math.min(
                    precisions.stream().mapToInt(Arithmetic::decimalDigits).max().orElse(0), 19_000)
                + 16);
  }

  /** An arithmetic whose own rounding is negligible beside that of the given one. */
  Arithmetic<?> wideFor(Arithmetic<?> arithmetic) {
    return arithmetic.decimalDigits() <= 17 ? Arithmetics.DOUBLE_DOUBLE : widest;
  }

  /**
   * The fewest steps, as a power of two, at which a run comes near the solution; 0 if none that is
   * affordable does.
   */
  long leastSteps(Method method, ReferenceSolution rough) {
    Arithmetic<?> usual = subject.usual();
    long most = Math.min(mostSteps(method, usual, 1), SEARCH);
    for (long steps = 2; steps <= most; steps *= 2) {
      State state = run(method, usual, usual, steps).state();
      if (state != null && rough.error(state) <= 10) {
        return steps;
      }
    }
    return 0;
  }

  /**
   * Returns the most steps of a run, if it and the runs with fewer may take this share of the
   * budget.
   */
  long mostSteps(Method method, Arithmetic<?> arithmetic, double share) {
    double step = method.tableau().stepStages() * subject.secondsPerEvaluation(arithmetic);
    return Math.max(LEAST_AFFORDED, (long) Math.min(share * seconds / 2 / step, 0x1p50));
  }

  Outcome run(Method method, Arithmetic<?> arithmetic, Arithmetic<?> tunedTo, long steps) {
    Key key = new Key(method, arithmetic, method.usesDifferences() ? tunedTo : null, steps);
    Outcome known = outcomes.get(key);
    if (known == null) {
      known = solve(key);
      outcomes.put(key, known);
    }
    return known;
  }

  private Outcome solve(Key key) {
    Solver solver = Solver.of(key.method).withSteps(key.steps).withOffset(Offset.PAPER);
    if (key.tunedTo != null && !key.tunedTo.equals(key.arithmetic)) {
      solver = solver.withOffset(Offset.of(exactOffset(key.method, key.tunedTo)));
    }
    try {
      Solution solution = solver.solve(subject.in(key.arithmetic));
      return new Outcome(
          solution.last(),
          Sweep.evaluations(solution),
          solution.typedWarnings().stream()
              .findFirst()
              .map(
                  warning -> warning.kind() == Warning.Kind.OFFSET ? UNSUITED : warning.message()));
    } catch (IntegrationException e) {
      return new Outcome(null, 0, Optional.ofNullable(Sweep.unlessInterrupted(e).getMessage()));
    } catch (BadInput | ModelException unfit) {
      return new Outcome(null, 0, Optional.ofNullable(unfit.getMessage()));
    }
  }

  private static <T extends Number> BigDecimal exactOffset(
      Method method, Arithmetic<T> arithmetic) {
    return arithmetic.toBigDecimal(DifferenceScheme.of(method).constantOffset(arithmetic));
  }
}
