package org.onork.solver.step;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.ode.Progress;

/** A solver's settings. They are changed only on a fresh copy, before a solver takes it. */
public final class Settings {
  public final Method method;
  public Stepping stepping = Stepping.Adaptive.BY_DEFAULT;
  public @Nullable Number firstStep;
  public @Nullable Number minStep;
  public @Nullable Number maxStep;
  public long maxSteps = 1_000_000;

  /**
   * Makes a controller for an error estimate that grows with the given power of the step; null for
   * the method's own.
   */
  public @Nullable IntFunction<StepControl> controller;

  public Norm norm = Norm.RMS;
  public @Nullable OffsetChoice offset;
  public boolean compensated;
  public @Nullable OutputTimes output;
  public boolean dense;

  /** The order at which a method of variable order is held, or 0. */
  public int order;

  public @Nullable Consumer<Progress> progress;

  /** How the errors of the components become one number. */
  public enum Norm {
    RMS,
    EUCLIDEAN,
    MAXIMUM
  }

  /** The rule for the offset of a difference: scaled, or else the given constant or the paper's. */
  public record OffsetChoice(boolean scaled, @Nullable Number given) {}

  public Settings(Method method) {
    this.method = method;
  }

  public Settings(Settings other) {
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
    output = other.output;
    dense = other.dense;
    order = other.order;
    progress = other.progress;
  }

  public boolean isAdaptive() {
    return stepping instanceof Stepping.Adaptive;
  }
}
