package org.onork.commons;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.ode.EquationsMapper;
import org.apache.commons.math3.ode.ExpandableStatefulODE;
import org.apache.commons.math3.ode.sampling.AbstractStepInterpolator;
import org.apache.commons.math3.ode.sampling.StepInterpolator;
import org.onork.ode.Step;
import org.onork.support.SampledStep;

/**
 * One of our steps as Commons Math's step interpolator. It asks for the interpolant only when it
 * must, since for a classical pair that costs evaluations.
 */
@SuppressWarnings("serial") // It is never read back: writeReplace stands in for it.
final class StepView extends AbstractStepInterpolator {
  private static final long serialVersionUID = 1;

  private transient DoubleFunction<double[]> value;
  private transient DoubleFunction<double[]> slope;
  private transient boolean slopeWanted;

  // The superclass keeps its mappers private.
  private final transient EquationsMapper primary;
  private final transient List<EquationsMapper> secondary;

  StepView(Step step, ExpandableStatefulODE equations) {
    super(
        step.end().values(),
        step.end().time() > step.start().time(),
        equations.getPrimaryMapper(),
        equations.getSecondaryMappers());
    primary = equations.getPrimaryMapper();
    secondary = List.of(equations.getSecondaryMappers());
    value = time -> (time == step.start().time() ? step.start() : step.at(time)).values();
    slope = time -> step.slopeAt(time).values();
    storeTime(step.start().time());
    shift();
    storeTime(step.end().time());
  }

  private StepView(StepView other) {
    super(other);
    primary = other.primary;
    secondary = other.secondary;
    value = other.value;
    slope = other.slope;
  }

  /** Rebuilds a step from its values at Chebyshev points. */
  private StepView(Stored stored) {
    super(
        stored.values.get(stored.values.size() - 1).clone(),
        stored.times.get(3) > stored.times.get(0),
        stored.primary,
        stored.secondary.toArray(EquationsMapper[]::new));
    primary = stored.primary;
    secondary = stored.secondary;
    double start = stored.times.get(0);
    SampledStep sampled = new SampledStep(start, stored.times.get(3), stored.values);
    value = sampled.value();
    slope = sampled.slope();
    storeTime(start);
    shift();
    storeTime(stored.times.get(3));
    setSoftPreviousTime(stored.times.get(1));
    setSoftCurrentTime(stored.times.get(2));
    setInterpolatedTime(stored.times.get(4));
  }

  /** A step of no length at the end of this one, where a reset has put the state. */
  StepView restingAt(double[] state) {
    StepView rest = (StepView) copy();
    double[] kept = state.clone();
    rest.currentState = kept;
    rest.value = time -> kept;
    rest.setSoftPreviousTime(getCurrentTime());
    rest.setInterpolatedTime(getCurrentTime());
    return rest;
  }

  @Override
  protected void computeInterpolatedStateAndDerivatives(double theta, double oneMinusThetaH) {
    double[] state = oneMinusThetaH == 0 ? currentState : value.apply(interpolatedTime);
    System.arraycopy(state, 0, interpolatedState, 0, state.length);
    if (slopeWanted) {
      System.arraycopy(slope.apply(interpolatedTime), 0, interpolatedDerivatives, 0, state.length);
    }
  }

  @Override
  public double[] getInterpolatedDerivatives() {
    wantSlope();
    return super.getInterpolatedDerivatives();
  }

  @Override
  public double[] getInterpolatedSecondaryDerivatives(int index) {
    wantSlope();
    return super.getInterpolatedSecondaryDerivatives(index);
  }

  private void wantSlope() {
    if (!slopeWanted) {
      slopeWanted = true;
      setInterpolatedTime(interpolatedTime);
    }
  }

  /** Called before a copy, which may outlive the step: makes the step build its interpolant. */
  @Override
  protected void doFinalize() {
    Objects.requireNonNull(slope.apply(getGlobalPreviousTime() / 2 + getGlobalCurrentTime() / 2));
  }

  @Override
  protected StepInterpolator doCopy() {
    return new StepView(this);
  }

  /** The serial form: the times are the start, the soft ends, the end and the time last asked. */
  private record Stored(
      List<Double> times,
      List<double[]> values,
      EquationsMapper primary,
      List<EquationsMapper> secondary)
      implements Serializable {
    private Object readResolve() {
      return new StepView(this);
    }
  }

  private Object writeReplace() {
    double start = getGlobalPreviousTime();
    double end = getGlobalCurrentTime();
    List<double[]> values =
        SampledStep.of(start, end, time -> time == end ? currentState : value.apply(time)).values();
    return new Stored(
        List.of(start, getPreviousTime(), getCurrentTime(), end, interpolatedTime),
        values,
        primary,
        secondary);
  }

  @Override
  public void writeExternal(ObjectOutput out) throws IOException {
    throw new NotSerializableException("Write the interpolator with writeObject.");
  }

  @Override
  public void readExternal(ObjectInput in) throws IOException {
    throw new NotSerializableException("Read the interpolator with readObject.");
  }
}
