package org.onork.commons;

import org.apache.commons.math3.ode.events.EventHandler;
import org.apache.commons.math3.ode.events.EventHandler.Action;

/** A user's event handler, with an eye on how its resets follow each other. */
final class WatchedHandler implements EventHandler {
  final EventHandler handler;
  private final double threshold;
  private Accumulation resets = new Accumulation();
  private boolean accumulating;

  WatchedHandler(EventHandler handler, double threshold) {
    this.handler = handler;
    this.threshold = Math.abs(threshold);
  }

  boolean isAccumulating() {
    return accumulating;
  }

  @Override
  public void init(double start, double[] state, double end) {
    resets = new Accumulation();
    accumulating = false;
    handler.init(start, state, end);
  }

  @Override
  public double g(double time, double[] state) {
    return handler.g(time, state);
  }

  @Override
  public Action eventOccurred(double time, double[] state, boolean increasing) {
    return handler.eventOccurred(time, state, increasing);
  }

  @Override
  public void resetState(double time, double[] state) {
    handler.resetState(time, state);
    accumulating = resets.isReachedAt(time, threshold);
  }
}
