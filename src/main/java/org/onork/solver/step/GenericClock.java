package org.onork.solver.step;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.core.DD;
import org.onork.ode.InitialValueProblem;

/** The clock that keeps the time in any arithmetic. */
final class GenericClock<T extends Number> extends Clock<T> {
  private final Map<Double, T> exactSizes = new HashMap<>();
  private T end;
  private final double roundoff;
  private T stop;
  private T time;
  private T nextTime;
  private T step;

  GenericClock(InitialValueProblem<T, ?> problem) {
    super(problem);
    time = problem.start();
    nextTime = time;
    end = problem.end();
    stop = end;
    step = a.of(0);
    roundoff = a.unitRoundoff().doubleValue();
  }

  @Override
  public T time() {
    return time;
  }

  @Override
  public T nextTime() {
    return nextTime;
  }

  @Override
  public T stop() {
    return stop;
  }

  @Override
  public T step() {
    return step;
  }

  @Override
  public double size() {
    return Math.abs(step.doubleValue());
  }

  @Override
  public double remaining() {
    return Math.abs(a.subtract(end, time).doubleValue());
  }

  @Override
  public double distanceToStop() {
    return Math.abs(a.subtract(stop, time).doubleValue());
  }

  @Override
  public double stepsToStop() {
    return Math.abs(a.divide(a.subtract(stop, nextTime), step).doubleValue());
  }

  @Override
  public double resolution() {
    return 2 * roundoff * Math.abs(time.doubleValue());
  }

  @Override
  public double sizeOf(Number size) {
    T exact = a.of(size);
    exactSizes.put(exact.doubleValue(), exact);
    return exact.doubleValue();
  }

  @Override
  public void plan(double size) {
    T exact = exactSizes.isEmpty() ? null : exactSizes.get(size);
    aimAt(
        a.add(
            time, directed(exact == null ? a.of(DD.of(Math.min(size, Double.MAX_VALUE))) : exact)));
  }

  @Override
  public boolean planTo(T target) {
    aimAt(target);
    return a.signum(step) == direction;
  }

  @Override
  public void planToStop() {
    aimAt(stop);
  }

  private void aimAt(T target) {
    reachesStop = !isBefore(target, stop);
    nextTime = reachesStop ? stop : target;
    step = a.subtract(nextTime, time);
  }

  @Override
  public void advance() {
    time = nextTime;
  }

  @Override
  public void moveTo(T target) {
    time = target;
  }

  @Override
  public void stopAt(T target) {
    stop = target;
    stopIsEnd = a.compare(stop, end) == 0;
  }

  @Override
  public T end() {
    return end;
  }

  @Override
  void endAt(T target) {
    end = target;
  }
}
