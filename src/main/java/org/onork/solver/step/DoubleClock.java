package org.onork.solver.step;

import org.onork.ode.Problem;

/** The clock on primitive doubles, with which a step allocates nothing. */
public final class DoubleClock extends Clock<Double> {
  private double end;
  private double stop;
  private double time;
  private double nextTime;
  private double step;

  DoubleClock(Problem problem) {
    super(problem);
    time = problem.start();
    nextTime = time;
    end = problem.end();
    stop = end;
  }

  @Override
  public double now() {
    return time;
  }

  @Override
  public double next() {
    return nextTime;
  }

  public double h() {
    return step;
  }

  @Override
  public Double time() {
    return time;
  }

  @Override
  public Double nextTime() {
    return nextTime;
  }

  @Override
  public Double stop() {
    return stop;
  }

  @Override
  public Double step() {
    return step;
  }

  @Override
  public double size() {
    return Math.abs(step);
  }

  @Override
  public double remaining() {
    return Math.abs(end - time);
  }

  @Override
  public double distanceToStop() {
    return Math.abs(stop - time);
  }

  @Override
  public double stepsToStop() {
    return Math.abs((stop - nextTime) / step);
  }

  @Override
  public double resolution() {
    return 0x1p-52 * Math.abs(time);
  }

  @Override
  public double sizeOf(Number size) {
    return a.of(size);
  }

  @Override
  public void plan(double size) {
    aimAt(direction > 0 ? time + size : time - size);
  }

  @Override
  public boolean planTo(Double target) {
    return planToDouble(target);
  }

  /** As {@link #planTo}, without a box. */
  public boolean planToDouble(double target) {
    aimAt(target);
    return direction * step > 0;
  }

  @Override
  public void planToStop() {
    aimAt(stop);
  }

  private void aimAt(double target) {
    reachesStop = direction > 0 ? target >= stop : target <= stop;
    nextTime = reachesStop ? stop : target;
    step = nextTime - time;
  }

  @Override
  public void advance() {
    time = nextTime;
  }

  @Override
  public void moveTo(Double target) {
    time = target;
  }

  @Override
  public void stopAt(Double target) {
    stopAtDouble(target);
  }

  @Override
  public Double end() {
    return end;
  }

  @Override
  void endAt(Double target) {
    end = target;
  }

  /** As {@link #stopAt}, without a box. */
  public void stopAtDouble(double target) {
    stop = target;
    stopIsEnd = stop == end;
  }
}
