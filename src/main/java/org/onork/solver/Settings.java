package org.onork.solver;

import org.jspecify.annotations.Nullable;
import org.onork.method.Method;

/** A solver's settings. They are changed only on a fresh copy, before a solver takes it. */
final class Settings {
  final Method method;
  Stepping stepping = Stepping.Adaptive.BY_DEFAULT;
  @Nullable Number firstStep;
  @Nullable Number minStep;
  @Nullable Number maxStep;
  long maxSteps = 1_000_000;
  Controller controller = Controller.PI;
  ErrorNorm norm = ErrorNorm.RMS;
  @Nullable Offset offset;
  boolean compensated;
  @Nullable Sampling sampling;
  boolean dense;

  Settings(Method method) {
    this.method = method;
  }

  Settings(Settings other) {
    method = other.method;
    stepping = other.stepping;
    firstStep = other.firstStep;
    minStep = other.minStep;
    maxStep = other.maxStep;
    maxSteps = other.maxSteps;
    controller = other.controller;
    norm = other.norm;
    offset = other.offset;
    compensated = other.compensated;
    sampling = other.sampling;
    dense = other.dense;
  }

  boolean isAdaptive() {
    return stepping instanceof Stepping.Adaptive;
  }

  Offset offsetRule() {
    if (offset != null) {
      return offset;
    }
    return isAdaptive() ? Offset.SCALED : Offset.PAPER;
  }
}
