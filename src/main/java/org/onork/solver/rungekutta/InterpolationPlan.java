package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Extension;
import org.onork.solver.rungekutta.program.Extension.Fit;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.rungekutta.program.TableauTraits;
import org.onork.support.Memo;

/**
 * The fits by which one method builds its interpolants, rounded for one arithmetic.
 *
 * @param moments the sums of stages that give the moments of a step
 * @param bases one for each fit; the first takes no value of f
 * @param innerNodes the nodes of the program's inner stages
 */
record InterpolationPlan<T extends Number>(
    List<StageSum<T>> moments, List<HermiteBasis<T>> bases, List<T> innerNodes) {

  /** The sum h Σ w_j k_j over the stages in these slots. */
  record StageSum<T extends Number>(List<Integer> slots, List<T> weights) {}

  private record Key(
      StepProgram program, Arithmetic<?> arithmetic, boolean withDerivatives, boolean dropIn) {}

  private static final Memo<Key, InterpolationPlan<?>> PLANS = new Memo<>(256);

  /**
   * Returns the shared plan.
   *
   * @param withDerivatives whether Df is known at both ends of the step
   * @param dropIn whether the method stands in for an integrator of Commons Math or Hipparchus
   */
  @SuppressWarnings("unchecked") // The key holds the arithmetic, which settles T.
  static <T extends Number> InterpolationPlan<T> of(
      StepProgram program, Arithmetic<T> a, boolean withDerivatives, boolean dropIn) {
    return (InterpolationPlan<T>)
        PLANS.get(
            new Key(program, a, withDerivatives, dropIn),
            key -> derive(program, a, withDerivatives, dropIn));
  }

  private static <T extends Number> InterpolationPlan<T> derive(
      StepProgram program, Arithmetic<T> a, boolean withDerivatives, boolean dropIn) {
    Extension extension =
        withDerivatives == program.startsWithDerivative
            ? TableauTraits.of(program.method).extension()
            : null;
    int hermiteOrder = withDerivatives ? 5 : 3;
    List<Fit> fits =
        new ArrayList<>(extension == null ? List.of(Fit.ENDS_ALONE) : extension.fits());
    // An interpolant of order p − 1 keeps up with the global error of a limiting formula. It is
    // also all that Commons Math's DP54 has, and a drop-in should cost no more evaluations than
    // that.
    boolean lower = withDerivatives || (extension != null && dropIn);
    int wanted = program.method.order() - (lower ? 1 : 0);
    for (int order = extension == null ? hermiteOrder : extension.order();
        order < wanted;
        order++) {
      fits.add(HermiteBasis.toSlopes(order + 1 - hermiteOrder));
    }
    List<StageSum<T>> moments = new ArrayList<>();
    for (int m = 1; extension != null && m <= fits.get(0).moments(); m++) {
      moments.add(stageSum(program, a, extension.moment().apply(m)));
    }
    return new InterpolationPlan<>(
        moments,
        fits.stream().map(fit -> HermiteBasis.of(a, withDerivatives, fit)).toList(),
        program.innerStages.stream().map(j -> a.of(program.method.tableau().node(j))).toList());
  }

  private static <T extends Number> StageSum<T> stageSum(
      StepProgram program, Arithmetic<T> a, List<Exact> weights) {
    List<Integer> stages =
        IntStream.range(0, weights.size())
            .filter(j -> weights.get(j).signum() != 0)
            .boxed()
            .toList();
    // Fixed steps compute f at the new point outside the tableau.
    int stepStages = program.method.tableau().stepStages();
    return new StageSum<>(
        stages.stream().map(j -> j < stepStages ? program.slotOf(j) : Slots.NEXT_SLOPE).toList(),
        stages.stream().map(j -> a.of(weights.get(j))).toList());
  }
}
