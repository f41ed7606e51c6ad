package org.onork.solver.step;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.ode.Progress;

/**
 * A solver's settings.
 *
 * @param controller makes a controller for an error estimate that grows with the given power of the
 *     step; null for the method's own
 * @param order the order at which a method of variable order is held, or 0
 */
public record Settings(
    Method method,
    MethodTraits traits,
    Stepping stepping,
    @Nullable Number firstStep,
    @Nullable Number minStep,
    @Nullable Number maxStep,
    long maxSteps,
    @Nullable IntFunction<StepControl> controller,
    Norm norm,
    @Nullable OffsetChoice offset,
    boolean compensated,
    @Nullable OutputTimes output,
    boolean dense,
    int order,
    @Nullable Consumer<Progress> progress) {
  private static final long DEFAULT_BUDGET = 1_000_000;

  /** How the errors of the components become one number. */
  public enum Norm {
    RMS,
    EUCLIDEAN,
    MAXIMUM
  }

  /** The rule for the offset of a difference: scaled, or else the given constant or the paper's. */
  public record OffsetChoice(boolean scaled, @Nullable Number given) {}

  /** The defaults for a method. */
  public static Settings of(Method method, MethodTraits traits) {
    return new Settings(
        method,
        traits,
        Stepping.Adaptive.BY_DEFAULT,
        null,
        null,
        null,
        DEFAULT_BUDGET,
        null,
        Norm.RMS,
        null,
        false,
        null,
        false,
        0,
        null);
  }

  /** These settings with a change, which is made to a draft. */
  public Settings with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.build();
  }

  public boolean isAdaptive() {
    return stepping instanceof Stepping.Adaptive;
  }

  /** A copy of the settings that can be changed. It exists only within {@link #with}. */
  public final class Draft {
    public Stepping stepping = stepping();
    public @Nullable Number firstStep = firstStep();
    public @Nullable Number minStep = minStep();
    public @Nullable Number maxStep = maxStep();
    public long maxSteps = maxSteps();
    public @Nullable IntFunction<StepControl> controller = controller();
    public Norm norm = norm();
    public @Nullable OffsetChoice offset = offset();
    public boolean compensated = compensated();
    public @Nullable OutputTimes output = output();
    public boolean dense = dense();
    public int order = order();
    public @Nullable Consumer<Progress> progress = progress();

    private Draft() {}

    private Settings build() {
      return new Settings(
          method,
          traits,
          stepping,
          firstStep,
          minStep,
          maxStep,
          maxSteps,
          controller,
          norm,
          offset,
          compensated,
          output,
          dense,
          order,
          progress);
    }
  }
}
