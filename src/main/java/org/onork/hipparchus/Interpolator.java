package org.onork.hipparchus;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;
import org.onork.ode.Step;
import org.onork.support.SampledStep;

/**
 * One of our steps as Hipparchus's interpolator. It asks for the interpolant only when it must,
 * since that may cost evaluations.
 */
final class Interpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;

  private final transient Path path;

  private record Path(DoubleFunction<double[]> value, DoubleFunction<double[]> slope) {}

  Interpolator(
      Step step, ODEStateAndDerivative start, ODEStateAndDerivative end, EquationsMapper mapper) {
    this(
        new Path(time -> step.at(time).values(), time -> step.slopeAt(time).values()),
        List.of(start, end, start, end),
        mapper);
  }

  /** The states are the ends of the step, and then of the part that an event has left of it. */
  private Interpolator(Path path, List<ODEStateAndDerivative> states, EquationsMapper mapper) {
    super(
        states.get(1).getTime() > states.get(0).getTime(),
        states.get(0),
        states.get(1),
        states.get(2),
        states.get(3),
        mapper);
    this.path = path;
  }

  /** A handler may keep the step, so its interpolant is built while the solver still can. */
  void makeLasting() {
    Objects.requireNonNull(path.value.apply(getGlobalCurrentState().getTime()));
  }

  @Override
  protected AbstractODEStateInterpolator create(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    return new Interpolator(path, List.of(start, end, softStart, softEnd), mapper);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
    if (thetaH == 0 || oneMinusThetaH == 0) {
      return thetaH == 0 ? getGlobalPreviousState() : getGlobalCurrentState();
    }
    return mapper.mapStateAndDerivative(time, path.value.apply(time), path.slope.apply(time));
  }

  private record Stored(
      SampledStep sampled, List<ODEStateAndDerivative> states, EquationsMapper mapper)
      implements Serializable {
    private Object readResolve() {
      return new Interpolator(new Path(sampled.value(), sampled.slope()), states, mapper);
    }
  }

  private Object writeReplace() {
    return new Stored(
        SampledStep.of(
            getGlobalPreviousState().getTime(), getGlobalCurrentState().getTime(), path.value),
        List.of(
            getGlobalPreviousState(),
            getGlobalCurrentState(),
            getPreviousState(),
            getCurrentState()),
        getMapper());
  }
}
