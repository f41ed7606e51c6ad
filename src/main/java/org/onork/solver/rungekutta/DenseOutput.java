package org.onork.solver.rungekutta;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.step.Interpolant;
import org.onork.solver.step.RunContext;
import org.onork.solver.system.Halt;
import org.onork.solver.system.Vectors;

/**
 * Builds the interpolant of one step. It starts from what is free: Hermite's polynomial through the
 * ends, with the method's {@link Extension} if it has one. Where that is not enough, the degree is
 * raised one at a time, each time with fresh slopes that are taken on the polynomial before.
 */
final class DenseOutput<T extends Number, V> {
  /**
   * A sketch's slope may miss an inner stage by this part of the component's change in the step.
   */
  private static final double TRUSTED = 0.05;

  private final RungeKuttaStepper<T, V> stepper;
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final T step;
  private final boolean withDerivatives;

  /**
   * The slopes at the ends less the chord's, and then any second derivatives, all with respect to
   * θ.
   */
  private final List<V> ends = new ArrayList<>();

  private final StepPolynomial<T, V> free;
  private final int freeOrder;
  private final int wantedOrder;

  DenseOutput(RungeKuttaStepper<T, V> stepper, boolean withDerivatives) {
    this.stepper = stepper;
    this.withDerivatives = withDerivatives;
    vectors = stepper.vectors;
    a = vectors.arithmetic();
    step = stepper.clock.step();
    StepPolynomial<T, V> chord =
        StepPolynomial.chord(
            vectors, stepper.clock.time(), step, stepper.state(), stepper.nextState());
    ends.add(chord.offChord(stepper.slope()));
    ends.add(chord.offChord(stepper.nextSlope()));
    if (withDerivatives) {
      ends.add(weighted(List.of(Slots.DERIVATIVE), List.of(a.of(1))));
      ends.add(weighted(List.of(Slots.NEXT_DERIVATIVE), List.of(a.of(1))));
    }
    StepPolynomial<T, V> hermite = chord.fitted(HermiteBasis.of(a, withDerivatives, 0), ends);
    Extension extension =
        withDerivatives == stepper.program.startsWithDerivative
            ? Extension.of(stepper.method).orElse(null)
            : null;
    free =
        extension == null
            ? hermite
            : hermite.plusBubble(withDerivatives ? 3 : 2, bubble(extension));
    freeOrder = ends.size() + (extension == null ? 1 : 2);
    // A limiting formula's error is so small that one order less keeps up with it. Commons Math
    // takes no more.
    boolean lower =
        withDerivatives || (extension != null && stepper.system.description.dropIn() != null);
    wantedOrder = stepper.method.order() - (lower ? 1 : 0);
    if (!free.isFinite()) {
      throw Halt.notFiniteWithinStep();
    }
  }

  private V bubble(Extension extension) {
    int last = extension.weights().size() - 1;
    List<Integer> slots = new ArrayList<>();
    List<T> weights = new ArrayList<>();
    for (int j = 0; j <= last; j++) {
      // Fixed steps compute f and Df at the new point outside the tableau.
      int atEnd = withDerivatives && j == last ? Slots.NEXT_DERIVATIVE : Slots.NEXT_SLOPE;
      slots.add(j < stepper.method.tableau().stepStages() ? stepper.program.slotOf(j) : atEnd);
      weights.add(Interpreter.rounded(a, extension.weights().get(j)));
    }
    return weighted(slots, weights);
  }

  /**
   * The sum h Σ w k over stages, of which Df and its differences are stored without their factor.
   */
  private V weighted(List<Integer> slots, List<T> weights) {
    T[] factors = a.zeros(slots.size());
    for (int j = 0; j < factors.length; j++) {
      int slot = slots.get(j);
      T rate = step;
      if (stepper.program.differences) {
        rate =
            a.divide(step, stepper.offset(slot == Slots.NEXT_DERIVATIVE ? slot : Slots.DERIVATIVE));
      }
      factors[j] =
          a.multiply(
              weights.get(j), stepper.program.holdsRate(slot) ? a.multiply(step, rate) : step);
    }
    V result = vectors.zeros();
    vectors.combine(null, factors, slots.stream().map(stepper::vector).toList(), result);
    return result;
  }

  Interpolant<T, V> interpolant() {
    StepPolynomial<T, V> polynomial = free;
    for (int order = freeOrder + 1; order <= wantedOrder; order++) {
      StepPolynomial<T, V> raised =
          withDerivatives && order == freeOrder + 1 && freeOrder == 6
              ? throughMiddle()
              : raise(polynomial, order);
      if (raised == null) {
        // The polynomial has strayed over the edge of the domain, so it must serve as it is.
        return polynomial;
      }
      polynomial = raised;
    }
    return polynomial;
  }

  private @Nullable StepPolynomial<T, V> raise(StepPolynomial<T, V> polynomial, int order) {
    HermiteBasis<T> basis = HermiteBasis.of(a, withDerivatives, order - 1 - ends.size());
    List<V> data = new ArrayList<>(ends);
    for (T theta : basis.nodes()) {
      V slope = slopeOn(polynomial, theta);
      if (slope == null) {
        return null;
      }
      data.add(polynomial.offChord(slope));
    }
    return polynomial.fitted(basis, data);
  }

  /**
   * The odd bubble θ³(1 − θ)³(2θ − 1) has the slope 1/32 in the middle, where one f settles its
   * weight.
   */
  private @Nullable StepPolynomial<T, V> throughMiddle() {
    T half = vectors.exactly(0.5);
    V slope = slopeOn(free, half);
    if (slope == null) {
      return null;
    }
    vectors.subtract(slope, free.slopeAtFraction(half), slope);
    vectors.addMultiple(null, a.multiply(a.of(32), step), slope, slope);
    return free.plusOddBubble(3, slope);
  }

  private @Nullable V slopeOn(StepPolynomial<T, V> polynomial, T theta) {
    V slope = vectors.zeros();
    return stepper.system.evaluateIfFinite(
            a.add(stepper.clock.time(), a.multiply(theta, step)),
            polynomial.atFraction(theta),
            slope)
        ? slope
        : null;
  }

  Optional<Interpolant<T, V>> sketch() {
    return freeOrder < wantedOrder && followsInnerStages() ? Optional.of(free) : Optional.empty();
  }

  /**
   * The ends alone may miss what happens between them. The stages that carry weight have seen it.
   */
  private boolean followsInnerStages() {
    RunContext<T, V> run = stepper.run;
    double size = stepper.clock.size();
    for (int stage : stepper.program.innerStages) {
      V found = stepper.vector(stepper.program.slotOf(stage));
      V expected = free.slopeAtFraction(Interpreter.rounded(a, stepper.program.nodes.get(stage)));
      for (int i = 0; i < run.tolerances().controlled; i++) {
        double change =
            Math.max(
                Math.abs(vectors.approximate(stepper.slope(), i)),
                Math.abs(vectors.approximate(stepper.nextSlope(), i)));
        double miss = Math.abs(vectors.approximate(found, i) - vectors.approximate(expected, i));
        if (miss > TRUSTED * change && miss * size > run.tolerances().allowed(stepper.state(), i)) {
          return false;
        }
      }
    }
    return true;
  }
}
