package org.onork.solver.run;

import java.util.List;
import org.onork.method.Method;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepping;
import org.onork.solver.step.Tolerances;
import org.onork.solver.system.Description;
import org.onork.support.BadInput;
import org.onork.support.WrongLength;

/** Refuses settings that can never work, or that do not fit a problem. */
public final class Checks {
  private Checks() {}

  /** The sign of a finite number, even of one beyond the range of a double. */
  public static int signum(Number value, String what) {
    double rough = value.doubleValue();
    if (Double.isFinite(rough)
        && (rough != 0 || value instanceof Double || value instanceof Integer)) {
      return (int) Math.signum(rough);
    }
    try {
      return Arithmetics.HEX6.signum(Arithmetics.HEX6.of(value));
    } catch (ArithmeticException e) {
      throw new BadInput(what + " must be finite, not " + value + ".", e);
    }
  }

  public static void positive(Number value, String what) {
    int sign = signum(value, what);
    if (sign <= 0) {
      throw new BadInput(
          what + " must be positive, but it is " + (sign == 0 ? "zero." : "negative."));
    }
  }

  public static void tolerances(List<Number> relative, List<Number> absolute) {
    int count = Math.max(relative.size(), absolute.size());
    if (Math.min(relative.size(), absolute.size()) != 1
        && (count == 0 || relative.size() != absolute.size())) {
      throw new BadInput(
          "There are "
              + relative.size()
              + " relative tolerances and "
              + absolute.size()
              + " absolute ones. Give one of each, or one for each component.");
    }
    for (int i = 0; i < count; i++) {
      int first = signum(Tolerances.entry(relative, i), "The relative tolerance");
      int second = signum(Tolerances.entry(absolute, i), "The absolute tolerance");
      if (first < 0 || second < 0) {
        throw new BadInput("A tolerance cannot be negative.");
      }
      if (first + second == 0) {
        throw new BadInput("The relative and the absolute tolerance cannot both be zero.");
      }
    }
  }

  public static void adaptive(Method method) {
    if (!method.isAdaptive()) {
      throw new BadInput(
          method
              + " has no error estimate, so it cannot meet a tolerance. It needs fixed steps:"
              + " withSteps or withStepSize.");
    }
  }

  public static void order(Settings settings, int order) {
    Method method = settings.method();
    int most = settings.traits().highestOrder();
    if (most == 0) {
      throw new BadInput("The order of " + method + " cannot be set.");
    }
    if (order < 2 || order > most) {
      throw new BadInput(
          "The order of " + method + " must be from 2 to " + most + ", not " + order + ".");
    }
  }

  /** Refuses a run that nobody watches and that nothing would end. */
  public static void ends(InitialValueProblem<?, ?> problem) {
    if (problem.isEndless() && problem.events().stream().noneMatch(Event::stops)) {
      throw new BadInput(
          "The end is infinite, but nothing would stop the run. Add a stop event, give an observer,"
              + " or step it with Solver.start.");
    }
  }

  static void fit(Settings settings, InitialValueProblem<?, ?> problem) {
    Method method = settings.method();
    if (settings.traits().needsSymbolic() && !Description.of(problem).isSymbolic()) {
      throw new BadInput(
          method
              + " needs symbolic equations. Give the problem as a Model, from text or with"
              + " Model.trace, or use Extrapolation, which takes any f.");
    }
    if (!problem.hasDerivative() && method.needsDerivative()) {
      throw new BadInput(
          method
              + (Description.of(problem).sensitivityBase() != null
                  ? " needs a derivative, which a problem in Java loses with its sensitivities. Use"
                      + " "
                  : " needs the derivative of f. Give the problem withJacobian or"
                      + " withDirectionalDerivative, or use ")
              + withoutDerivative(method)
              + ", which needs none.");
    }
    if (settings.stepping() instanceof Stepping.Adaptive adaptive) {
      adaptive(method);
      int count = Math.max(adaptive.relative().size(), adaptive.absolute().size());
      if (count > 1 && count != problem.dimension()) {
        int controlled = Description.of(problem).controlled(problem.dimension());
        if (count != controlled) {
          throw new WrongLength(
              "The problem has "
                  + controlled
                  + " equations, but "
                  + count
                  + " tolerances were given.",
              count,
              controlled);
        }
      }
    }
  }

  /** The method of like order that takes differences. */
  private static String withoutDerivative(Method method) {
    return method.order() <= 5
        ? "RKN5"
        : method.order() == 6 ? "RKN6" : method.order() <= 8 ? "RKN8" : "RKN10";
  }
}
