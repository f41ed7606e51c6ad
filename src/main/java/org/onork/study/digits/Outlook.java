package org.onork.study.digits;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apfloat.Apfloat;
import org.onork.model.ModelException;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.solver.Solver;
import org.onork.solver.system.Description;
import org.onork.solver.system.SymbolicEquations;
import org.onork.study.measure.Survey;
import org.onork.support.BadInput;

/**
 * What a survey in double tells the search for digits. It gives the times of the rows, and spares
 * the wait for a hopeless search.
 */
final class Outlook {
  /** Failures that more digits would only meet later. */
  private static final Set<IntegrationException.Reason> FINAL =
      EnumSet.of(
          IntegrationException.Reason.BUDGET_SPENT,
          IntegrationException.Reason.STIFF,
          IntegrationException.Reason.INTERRUPTED);

  /** Whether the problem could be stated and solved within the range of a double. */
  final boolean isInRange;

  final boolean isSymbolic;

  /** Whether it is a model without conditions or events. */
  final boolean isSmoothModel;

  boolean isStiff;
  final int dimension;
  final long steps;
  private final List<Double> ends = new ArrayList<>();
  private final Function<Arithmetic<?>, InitialValueProblem<?, ?>> source;

  Outlook(Solver solver, Function<Arithmetic<?>, InitialValueProblem<?, ?>> source) {
    this.source = source;
    InitialValueProblem<?, ?> wide = source.apply(Arithmetics.QUAD);
    isSymbolic = Description.of(wide).isSymbolic();
    SymbolicEquations model = Description.of(wide).symbolic();
    isSmoothModel = model != null && !model.isPiecewise() && wide.events().isEmpty();
    dimension = wide.dimension();
    isInRange = solves(solver, wide);
    steps = ends.size();
  }

  private boolean solves(Solver solver, InitialValueProblem<?, ?> wide) {
    try {
      InitialValueProblem<?, ?> problem = source.apply(Arithmetics.DOUBLE);
      Survey survey = Survey.of(solver.withTolerance(1e-10), problem);
      isStiff = survey.isStiff();
      ends.addAll(survey.times());
      return Arrays.stream((Apfloat[]) wide.initialState())
          .allMatch(value -> value.signum() == 0 || value.scale() > -250);
    } catch (IntegrationException e) {
      if (FINAL.contains(e.reason())) {
        throw e;
      }
      return false;
    } catch (BadInput | ModelException beyondDouble) {
      return false;
    }
  }

  /** The ends of the interval, and between them short decimals near the ends of the steps. */
  List<Number> rowTimes(Arithmetic<?> arithmetic) {
    InitialValueProblem<?, ?> problem = source.apply(arithmetic);
    double last = problem.start().doubleValue();
    double end = problem.end().doubleValue();
    List<Number> times = new ArrayList<>(List.of(problem.start()));
    for (double time : ends) {
      double gap = Math.min(Math.abs(time - last), Math.abs(end - time));
      if (gap > 1000 * Math.ulp(time)) {
        times.add(
            BigDecimal.valueOf(time)
                .setScale(1 - (int) Math.floor(Math.log10(gap)), RoundingMode.HALF_EVEN));
        last = time;
      }
    }
    if (!problem.start().equals(problem.end())) {
      times.add(problem.end());
    }
    return times;
  }
}
