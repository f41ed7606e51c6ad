package org.onork.solver.auto;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.onork.method.Method;
import org.onork.solver.adams.AdamsStepper;
import org.onork.solver.extrapolation.ExtrapolationStepper;
import org.onork.solver.radau.RadauStepper;
import org.onork.solver.rungekutta.RungeKutta;
import org.onork.solver.step.MethodTraits;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;
import org.onork.solver.taylor.SeriesFallback;

/** The kinds of method. Each declares its traits, and makes its stepper. */
public enum Kind {
  RUNGE_KUTTA(new MethodTraits(0, Integer.MAX_VALUE, false, false, false, false)),
  EXTRAPOLATION(new MethodTraits(30_000, Integer.MAX_VALUE, false, false, false, false)),
  TAYLOR(new MethodTraits(30_000, Integer.MAX_VALUE, true, true, false, false)),

  /**
   * Its useful orders end near 20, as Radau's do. More than 40 digits would then take very many
   * steps.
   */
  ADAMS(new MethodTraits(40, 40, false, false, false, true)),
  RADAU(new MethodTraits(25, 40, false, false, false, false)),
  AUTO(new MethodTraits(0, Integer.MAX_VALUE, true, false, true, false));

  /** Makes the stepper for the method of a run's settings. */
  public static final Stepper.Factory FACTORY =
      new Stepper.Factory() {
        @Override
        public <T extends Number, V> Stepper<T, V> create(RunContext<T, V> run) {
          return stepper(run, run.settings().method());
        }
      };

  private static final Map<String, Kind> BY_NAME = new ConcurrentHashMap<>();

  @SuppressWarnings("ImmutableEnumChecker") // It is a record of primitives.
  public final MethodTraits traits;

  Kind(MethodTraits traits) {
    this.traits = traits;
  }

  /** A method without a tableau comes from the catalogue, and has the name of its kind. */
  public static Kind of(Method method) {
    return method.hasTableau()
        ? RUNGE_KUTTA
        : BY_NAME.computeIfAbsent(method.name(), name -> valueOf(name.toUpperCase(Locale.ROOT)));
  }

  private static <T extends Number, V> Stepper<T, V> stepper(RunContext<T, V> run, Method method) {
    Kind kind = of(method);
    int order = run.settings().order();
    if (kind != AUTO) {
      run.use(method, run.clock().time());
    }
    return switch (kind) {
      case RUNGE_KUTTA -> RungeKutta.of(run, method);
      case EXTRAPOLATION -> new ExtrapolationStepper<>(run, order);
      case TAYLOR -> SeriesFallback.taylor(run, order, () -> new ExtrapolationStepper<>(run, 0));
      case ADAMS -> new AdamsStepper<>(run, order, least -> new ExtrapolationStepper<>(run, least));
      case RADAU -> new RadauStepper<>(run, order);
      case AUTO -> automatic(run);
    };
  }

  private static <T extends Number, V> Stepper<T, V> automatic(RunContext<T, V> run) {
    Choice choice = Choice.of(run);
    Stepper<T, V> explicit = stepper(run, choice.method());
    return run.settings().isAdaptive() ? new Changeover<>(run, explicit, choice) : explicit;
  }
}
