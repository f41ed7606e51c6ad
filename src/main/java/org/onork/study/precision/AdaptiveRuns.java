package org.onork.study.precision;

import static org.onork.study.measure.Accuracies.powerOfTen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Method;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.ode.Warning;
import org.onork.report.Figures;
import org.onork.solver.Solver;
import org.onork.study.measure.ReferenceSolution;
import org.onork.study.measure.StudiedProblem;
import org.onork.study.measure.Sweep;
import org.onork.support.BadInput;

/** The adaptive runs of one method in a precision study, at each power of ten as the tolerance. */
final class AdaptiveRuns {
  private static final int LOOSEST = 3;

  /** A forecast keeps its tolerance this many unit roundoffs above the precision's. */
  private static final int HEADROOM = 100;

  /** A run at the tolerance 10^(−digits). */
  private record Measured(Arithmetic<?> arithmetic, int digits, long evaluations, double error) {}

  private final StudiedProblem subject;
  private final Method method;
  private final ReferenceSolution reference;
  private final List<Arithmetic<?>> precisions;

  /** For each precision, from the loosest tolerance on. */
  private final List<List<Measured>> series = new ArrayList<>();

  /** The digits of the tightest tolerance so far. */
  private int reached;

  /** The nominal time of the costliest run that the budget allows. */
  private final double seconds;

  private boolean complete = true;

  /** A wider precision is tried only where the one before ran out of digits, and not of work. */
  AdaptiveRuns(
      StudiedProblem subject,
      Method method,
      List<Arithmetic<?>> precisions,
      ReferenceSolution reference,
      double seconds) {
    this.seconds = seconds;
    this.subject = subject;
    this.method = method;
    this.reference = reference;
    this.precisions = precisions.stream().sorted(Recipe.CHEAPEST_PRECISION).toList();

    for (Arithmetic<?> arithmetic : this.precisions) {
      if (!tighten(arithmetic)) {
        break;
      }
    }
  }

  /** Returns whether it is the precision that ended the series. */
  private boolean tighten(Arithmetic<?> arithmetic) {
    List<Measured> runs = new ArrayList<>();
    series.add(runs);
    long affordable =
        (long)
            Math.min(0x1p60, Math.max(20_000, seconds / subject.secondsPerEvaluation(arithmetic)));
    double tightest = 4 * arithmetic.unitRoundoff().doubleValue();
    // A variable order pays little for more digits, so it skips those of the precision before.
    int stride = method.hasTableau() ? 1 : 2 + arithmetic.decimalDigits() / 40;
    int from = method.hasTableau() ? LOOSEST : Math.max(LOOSEST, reached - 4);
    for (int digits = from; powerOfTen(-digits) >= Math.max(tightest, 1e-290); digits += stride) {
      reached = digits;
      try {
        Solution solution =
            Solver.of(method)
                .withTolerance(powerOfTen(-digits))
                .withMaxSteps(
                    affordable / (method.hasTableau() ? method.tableau().stepStages() : digits))
                .solve(subject.in(arithmetic));
        if (solution.typedWarnings().stream()
            .anyMatch(warning -> warning.kind() == Warning.Kind.NOISE_FLOOR)) {
          return true;
        }
        double error = reference.resolvedError(solution.last());
        runs.add(
            new Measured(
                arithmetic, digits, Sweep.evaluations(solution), Math.max(error, tightest)));
        if (error <= reference.uncertainty()) {
          return false;
        }
      } catch (IntegrationException e) {
        IntegrationException.Reason reason = Sweep.unlessInterrupted(e).reason();
        complete &=
            reason != IntegrationException.Reason.BUDGET_SPENT
                && reason != IntegrationException.Reason.STIFF;
        if (reason == IntegrationException.Reason.BUDGET_SPENT || !runs.isEmpty()) {
          return false;
        }
      } catch (BadInput | ModelException unfit) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether no run was cut short by the budget. */
  boolean isComplete() {
    return complete;
  }

  private Recipe recipe(Arithmetic<?> arithmetic, int digits, double evaluations, String basis) {
    return new Recipe(
        method,
        arithmetic,
        "tolerance " + Figures.brief(powerOfTen(-digits)),
        evaluations,
        basis,
        0);
  }

  /** In each precision, the loosest tolerance that reaches the accuracy, and not by luck. */
  Stream<Recipe> recipesFor(double accuracy) {
    List<Recipe> measured =
        series.stream()
            .flatMap(
                runs ->
                    IntStream.range(0, runs.size())
                        .filter(
                            i ->
                                runs.stream()
                                    .skip(i)
                                    .limit(2)
                                    .allMatch(run -> run.error <= accuracy))
                        .limit(1)
                        .mapToObj(runs::get))
            .map(run -> recipe(run.arithmetic, run.digits, (double) run.evaluations, "measured"))
            .toList();
    return measured.isEmpty() ? forecast(accuracy) : measured.stream();
  }

  /**
   * The error follows the tolerance, and the work its root. A difference has a floor of its own.
   */
  private Stream<Recipe> forecast(double accuracy) {
    List<Measured> last = series.get(series.size() - 1);
    List<Measured> resolved =
        last.stream()
            .filter(run -> run.error > reference.uncertainty() && run.error < ErrorParts.UNRESOLVED)
            .toList();
    if (complete || method.usesDifferences() || !method.hasTableau() || resolved.size() < 3) {
      return Stream.empty();
    }
    Measured from = resolved.get(resolved.size() - 1);
    double amplification =
        resolved.stream()
            .skip(resolved.size() - 3L)
            .mapToDouble(run -> run.error / powerOfTen(-run.digits))
            .reduce(1, Math::max);
    int digits = Math.max(from.digits + 1, (int) Math.ceil(Math.log10(amplification / accuracy)));
    double evaluations =
        from.evaluations * StrictMath.pow(10, (digits - from.digits) / (double) method.order());
    return precisions.stream()
        .filter(
            arithmetic -> powerOfTen(-digits) >= HEADROOM * arithmetic.unitRoundoff().doubleValue())
        .map(arithmetic -> recipe(arithmetic, digits, evaluations, "forecast"));
  }
}
