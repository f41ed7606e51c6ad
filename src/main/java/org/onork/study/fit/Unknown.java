package org.onork.study.fit;

import java.util.Objects;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.ode.Problem;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.support.BadInput;
import org.onork.support.Names;

/**
 * A constant or an initial value that is being fitted. The optimiser sees a coordinate that starts
 * at 1, or at 0, so that its first step changes the value by about its own size.
 *
 * @param logarithmic whether the coordinate is linear in the logarithm of the value
 */
public record Unknown(String name, double start, double lower, double upper, boolean logarithmic) {
  public Unknown {
    if (!(start >= lower && start <= upper)) {
      throw new BadInput(
          "The starting value "
              + Figures.full(start)
              + " of "
              + Names.quote(name)
              + " lies outside its bounds.");
    }
    if (logarithmic && !(start > 0)) {
      throw new BadInput(
          "A logarithmic scale needs a positive starting value, but "
              + Names.quote(name)
              + " starts at "
              + Figures.full(start)
              + ".");
    }
  }

  /** Returns the value that a model gives to a constant, or to an initial value such as x(0). */
  public static double valueIn(Model model, String name) {
    if (!name.endsWith(")")) {
      return model.evaluate(name, Arithmetics.DOUBLE).doubleValue();
    }
    Problem problem = model.problem();
    String component = name.substring(0, name.indexOf('(', name.indexOf(']') + 1));
    return Objects.requireNonNull(
        model
            .columns(component)
            .at(State.of(problem.start(), problem.initialState()), Arithmetics.DOUBLE)
            .get(0));
  }

  /** Returns a size that is typical of the value. */
  double size(double value) {
    return logarithmic ? value : Math.max(Math.abs(value), unit());
  }

  private double unit() {
    return start == 0 ? 1 : Math.abs(start);
  }

  double coordinate(double value) {
    return logarithmic ? 1 + Math.log(value / start) : value / unit();
  }

  /** Returns the value at a coordinate, or the bound beyond which it lies. */
  double value(double coordinate) {
    if (coordinate <= coordinate(lower) || coordinate >= coordinate(upper)) {
      return coordinate >= coordinate(upper) ? upper : lower;
    }
    return logarithmic ? start * Math.exp(coordinate - 1) : coordinate * unit();
  }

  /** Returns the derivative of the value by the coordinate. */
  double stretch(double value) {
    return logarithmic ? value : unit();
  }
}
