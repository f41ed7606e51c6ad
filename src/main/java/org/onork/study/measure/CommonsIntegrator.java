package org.onork.study.measure;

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

  FirstOrderIntegrator integrator(double span, double[] relative, double[] absolute) {
    double least = 1e-15 * span;
    return switch (this) {
      case BULIRSCH_STOER -> new GraggBulirschStoerIntegrator(least, span, absolute, relative);
      case ADAMS_BASHFORTH -> new AdamsBashforthIntegrator(5, least, span, absolute, relative);
      case ADAMS_MOULTON -> new AdamsMoultonIntegrator(6, least, span, absolute, relative);
      case DORMAND_PRINCE_853 -> new DormandPrince853Integrator(least, span, absolute, relative);
    };
  }
}
