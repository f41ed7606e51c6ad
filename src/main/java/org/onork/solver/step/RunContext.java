package org.onork.solver.step;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Stretch;
import org.onork.ode.Warning;
import org.onork.solver.system.Description;
import org.onork.solver.system.OdeSystem;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;

/**
 * What all parts of one run share.
 *
 * @param pieces null unless the equations or the events of a model have switching surfaces
 * @param audit the check of the user's derivative
 * @param stretches the methods that have taken the steps so far
 * @param askedAtStart what the tolerances ask of the initial state
 * @param digits the digits that the tolerance asks for, as far as the arithmetic has them. Fixed
 *     steps ask for its default.
 */
public record RunContext<T extends Number, V>(
    Settings settings,
    OdeSystem<T, V> system,
    Clock<T> clock,
    Tolerances<T, V> tolerances,
    @Nullable Pieces<T> pieces,
    Warnings warnings,
    DerivativeAudit<T, V> audit,
    List<Stretch> stretches,
    AskedAccuracy askedAtStart,
    double digits) {
  public static <T extends Number, V> RunContext<T, V> of(
      Settings settings, OdeSystem<T, V> system, @Nullable Pieces<T> pieces) {
    Warnings warnings = new Warnings();
    Tolerances<T, V> tolerances = new Tolerances<>(system, settings);
    AskedAccuracy asked = AskedAccuracy.atStart(system, tolerances);
    return new RunContext<>(
        settings,
        system,
        Clock.of(system.problem),
        tolerances,
        pieces,
        warnings,
        new DerivativeAudit<>(system, warnings),
        new ArrayList<>(1),
        asked,
        digits(settings, tolerances, asked));
  }

  /** Notes that this method takes the steps from a time on. */
  public void use(Method method, T time) {
    stretches.add(new Stretch(method, time.doubleValue()));
  }

  private static double digits(
      Settings settings, Tolerances<?, ?> tolerances, AskedAccuracy asked) {
    if (!settings.isAdaptive()) {
      return AskedAccuracy.digitsOf(Tolerances.byDefault(settings, asked.arithmetic()));
    }
    // A state that starts at zero is taken to reach a size of about 1.
    double fromRest =
        tolerances.followsScale()
            ? 0
            : Math.min(
                AskedAccuracy.digitsOf(tolerances.asked.relative().get(0)),
                AskedAccuracy.digitsOf(tolerances.asked.absolute().get(0)));
    return Math.max(1, Math.min(Math.max(asked.digits(), fromRest), asked.resolvable()));
  }

  /**
   * Returns whether f is held on its branches. Fixed steps keep their grid, except for
   * sensitivities and tables.
   */
  public boolean holdsBranches() {
    return holdsBranches(settings, system.description);
  }

  public static boolean holdsBranches(Settings settings, Description description) {
    SymbolicEquations symbolic = description.symbolic();
    return symbolic != null
        && (settings.isAdaptive() || symbolic.sensitivities() > 0 || symbolic.readsTable());
  }

  public InitialValueProblem<T, ?> problem() {
    return system.problem;
  }

  public Vectors<T, V> vectors() {
    return system.vectors;
  }

  public Arithmetic<T> arithmetic() {
    return system.problem.arithmetic();
  }

  public void warn(Warning.Kind kind, String message) {
    warnings.add(kind, message);
  }
}
