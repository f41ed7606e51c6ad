package org.onork.study.measure;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdamsBashforthIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;

/** The integrators of Commons Math that the studies run. */
public enum CommonsIntegrator {
  BULIRSCH_STOER("BulirschStoer"),
  ADAMS_BASHFORTH("AdamsBashforth"),
  ADAMS_MOULTON("AdamsMoulton"),
  DORMAND_PRINCE_853("DormandPrince853");

  private final String label;

  CommonsIntegrator(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** The numbers of steps to choose from, for an Adams method. */
  List<Integer> settings() {
    return switch (this) {
      case ADAMS_BASHFORTH -> List.of(4, 5, 6, 7, 8);
      case ADAMS_MOULTON -> List.of(4, 6, 8, 10, 12);
      case BULIRSCH_STOER, DORMAND_PRINCE_853 -> List.of(0);
    };
  }

  /**
   * What each step spends on dense output that nobody has asked for, and which is not held against
   * it.
   */
  int needlessEvaluations() {
    return this == DORMAND_PRINCE_853 ? 3 : 0;
  }

  /** How the integrator was run, where that needs saying. */
  Optional<String> remark(int setting) {
    if (needlessEvaluations() > 0) {
      return Optional.of(
          label + " is counted at the 12 evaluations that a step needs. Commons Math spends 15.");
    }
    return setting == 0
        ? Optional.empty()
        : Optional.of(
            label
                + " takes "
                + setting
                + " past steps, the best of "
                + settings().get(0)
                + " to "
                + Collections.max(settings())
                + " here.");
  }

  FirstOrderIntegrator integrator(int setting, double span, double[] relative, double[] absolute) {
    double least = 1e-15 * span;
    return switch (this) {
      case BULIRSCH_STOER -> new GraggBulirschStoerIntegrator(least, span, absolute, relative);
      case ADAMS_BASHFORTH ->
          new AdamsBashforthIntegrator(setting, least, span, absolute, relative);
      case ADAMS_MOULTON -> new AdamsMoultonIntegrator(setting, least, span, absolute, relative);
      case DORMAND_PRINCE_853 -> new DormandPrince853Integrator(least, span, absolute, relative);
    };
  }
}
