package org.onork.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.report.Figures;
import org.onork.solver.Solver;

/** The adaptive runs of one method in a precision study, at each power of ten as the tolerance. */
final class AdaptiveRuns {
  private static final int LOOSEST = 3;

  private record Run(Recipe recipe, double error) {}

  private final Subject subject;
  private final Method method;
  private final Yardstick yardstick;

  /** For each precision, from the loosest tolerance on. */
  private final List<List<Run>> series = new ArrayList<>();

  /** A wider precision is tried only where the one before ran out of digits, and not of work. */
  AdaptiveRuns(
      Subject subject, Method method, List<Arithmetic<?>> precisions, Yardstick yardstick) {
    this.subject = subject;
    this.method = method;
    this.yardstick = yardstick;
    for (Arithmetic<?> arithmetic :
        precisions.stream().sorted(Recipe.CHEAPEST_PRECISION).toList()) {
      if (!tighten(arithmetic)) {
        break;
      }
    }
  }

  /** Returns whether it is the precision that ended the series. */
  private boolean tighten(Arithmetic<?> arithmetic) {
    List<Run> runs = new ArrayList<>();
    series.add(runs);
    long affordable = subject.affordableEvaluations(arithmetic);
    // One absolute tolerance for all components is what the command line can give.
    int scale = (int) Math.round(Math.log10(yardstick.sizes().smallest()));
    double tightest = 4 * arithmetic.unitRoundoff().doubleValue();
    for (int digits = LOOSEST; powerOfTen(-digits) >= tightest; digits++) {
      double relative = powerOfTen(-digits);
      double absolute = Math.abs(scale) <= 1 ? relative : powerOfTen(scale - digits);
      try {
        Solution solution =
            Solver.of(method)
                .withTolerance(relative, absolute)
                .withMaxSteps(affordable / method.tableau().stepStages())
                .solve(subject.in(arithmetic));
        if (method.usesDifferences() && !solution.warnings().isEmpty()) {
          return true;
        }
        Recipe recipe =
            new Recipe(
                method,
                arithmetic,
                setting(relative, absolute),
                Sweep.evaluations(solution),
                "measured");
        double error = yardstick.resolvedError(solution.last());
        runs.add(new Run(recipe, error));
        if (error <= yardstick.doubt()) {
          return false;
        }
      } catch (IntegrationException e) {
        if (Sweep.unlessInterrupted(e).reason() == IntegrationException.Reason.BUDGET_SPENT
            || !runs.isEmpty()) {
          return false;
        }
      } catch (IllegalArgumentException unfit) {
        return false;
      }
    }
    return true;
  }

  private static double powerOfTen(int exponent) {
    return Double.parseDouble("1e" + exponent);
  }

  private static String setting(double relative, double absolute) {
    return relative == absolute
        ? "tolerance " + Figures.of(relative, 1)
        : "rtol " + Figures.of(relative, 1) + ", atol " + Figures.of(absolute, 1);
  }

  /** In each precision, the loosest tolerance that reaches the accuracy, and not by luck. */
  Stream<Recipe> recipesFor(double accuracy) {
    return series.stream()
        .flatMap(
            runs ->
                IntStream.range(0, runs.size())
                    .filter(
                        i -> runs.stream().skip(i).limit(2).allMatch(run -> run.error <= accuracy))
                    .limit(1)
                    .mapToObj(i -> runs.get(i).recipe));
  }
}
