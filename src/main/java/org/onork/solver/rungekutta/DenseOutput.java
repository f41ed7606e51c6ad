package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;

/**
 * Builds the interpolant of one step, by the fits of an {@link InterpolationPlan}. The first fit
 * costs no evaluation. Each later one raises the order, with values of f that it takes on the
 * polynomial before.
 */
final class DenseOutput<T extends Number, V> {
  /**
   * The free polynomial is trusted if its slope misses no inner stage by more than this fraction of
   * f at the ends. {@code DenseOutputTest} has a bump that is lost without this check.
   */
  private static final double TRUSTED = 0.05;

  private final RungeKuttaStepper<T, V> stepper;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final T step;
  private final InterpolationPlan<T> plan;

  /** The slopes at the ends less the chord's, and any second derivatives, with respect to θ. */
  private final List<V> ends = new ArrayList<>();

  private final List<V> moments = new ArrayList<>();
  private final StepPolynomial<T, V> free;

  DenseOutput(RungeKuttaStepper<T, V> stepper, boolean withDerivatives) {
    this.stepper = stepper;
    vectors = stepper.vectors;
    a = vectors.arithmetic();
    step = stepper.clock.step();
    plan =
        InterpolationPlan.of(
            stepper.program, a, withDerivatives, stepper.system.description.dropIn() != null);
    StepPolynomial<T, V> chord =
        StepPolynomial.chord(
            vectors, stepper.clock.time(), step, stepper.state(), stepper.nextState());
    ends.add(chord.offChord(stepper.slope()));
    ends.add(chord.offChord(stepper.nextSlope()));
    if (withDerivatives) {
      List<T> one = List.of(vectors.exactly(1));
      ends.add(stageSum(List.of(Slots.DERIVATIVE), one));
      ends.add(stageSum(List.of(Slots.NEXT_DERIVATIVE), one));
    }
    plan.moments().forEach(moment -> moments.add(stageSum(moment.slots(), moment.weights())));
    free = fit(chord, plan.bases().get(0), List.of());
    if (!free.isFinite()) {
      throw Halt.notFiniteWithinStep();
    }
  }

  /** Returns h Σ w_j k_j. A derivative stage is stored without its factor h, or h/δ. */
  private V stageSum(List<Integer> slots, List<T> weights) {
    T[] factors = a.zeros(slots.size());
    for (int j = 0; j < factors.length; j++) {
      int slot = slots.get(j);
      T factor = step;
      if (stepper.program.isDerivativeStage(slot)) {
        int offsetSlot = slot == Slots.NEXT_DERIVATIVE ? slot : Slots.DERIVATIVE;
        factor =
            a.multiply(
                step,
                stepper.program.differences ? a.divide(step, stepper.offset(offsetSlot)) : step);
      }
      factors[j] = a.multiply(weights.get(j), factor);
    }
    V result = vectors.zeros();
    vectors.combine(null, factors, slots.stream().map(stepper::vector).toList(), result);
    return result;
  }

  Interpolant<T, V> interpolant() {
    StepPolynomial<T, V> polynomial = free;
    List<Exact> nodes = List.of();
    List<V> slopes = List.of();
    for (HermiteBasis<T> basis : plan.bases().subList(1, plan.bases().size())) {
      List<V> next = new ArrayList<>();

      for (int k = 0; k < basis.nodes().size(); k++) {
        int known = basis.fit().reuses() ? nodes.indexOf(basis.fit().nodes().get(k)) : -1;
        if (known >= 0) {
          next.add(slopes.get(known));
          continue;
        }
        T theta = basis.nodes().get(k);
        T time = a.add(stepper.clock.time(), a.multiply(theta, step));
        V slope = vectors.zeros();
        if (!stepper.system.evaluateIfFinite(time, polynomial.atFraction(theta), slope)) {
          // The polynomial has strayed out of the domain of f, so it must serve as it is.
          return polynomial;
        }
        next.add(polynomial.offChord(slope));
      }
      nodes = basis.fit().nodes();
      slopes = next;
      polynomial = fit(polynomial, basis, slopes);
    }
    return polynomial;
  }

  private StepPolynomial<T, V> fit(
      StepPolynomial<T, V> polynomial, HermiteBasis<T> basis, List<V> slopes) {
    List<V> data = new ArrayList<>(ends);
    data.addAll(moments.subList(0, basis.fit().moments()));
    data.addAll(slopes);
    return polynomial.fitted(basis, data);
  }

  /** Returns the free polynomial, if it can be trusted and the full interpolant is not free. */
  Optional<Interpolant<T, V>> lowOrderInterpolant() {
    return plan.bases().size() > 1 && followsInnerStages() ? Optional.of(free) : Optional.empty();
  }

  /** The ends of a step may miss what happens between them, but the inner stages have seen it. */
  private boolean followsInnerStages() {
    Tolerances<T, V> tolerances = stepper.run.tolerances();
    double size = stepper.clock.size();
    for (int k = 0; k < plan.innerNodes().size(); k++) {
      V found = stepper.vector(stepper.program.slotOf(stepper.program.innerStages.get(k)));
      V expected = free.slopeAtFraction(plan.innerNodes().get(k));
      for (int i = 0; i < tolerances.controlled; i++) {
        double slope =
            Math.max(
                Math.abs(vectors.approximate(stepper.slope(), i)),
                Math.abs(vectors.approximate(stepper.nextSlope(), i)));
        double miss = Math.abs(vectors.approximate(found, i) - vectors.approximate(expected, i));
        if (miss > TRUSTED * slope && miss * size > tolerances.allowed(stepper.state(), i)) {
          return false;
        }
      }
    }
    return true;
  }
}
