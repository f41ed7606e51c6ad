package org.onork.study;

import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdamsBashforthIntegrator;
import org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;

/** The integrators of Apache Commons Math that a {@link Comparison} can run, always in double. */
public enum Peer {
  /** Gragg-Bulirsch-Stoer extrapolation, of variable order. */
  BULIRSCH_STOER("BulirschStoer"),
  /** The five-step Adams-Bashforth method. */
  ADAMS_BASHFORTH("AdamsBashforth"),
  /** The six-step Adams-Moulton method, as predictor and corrector. */
  ADAMS_MOULTON("AdamsMoulton"),
  /** Dormand and Prince's pair of order 8. */
  DORMAND_PRINCE_853("DormandPrince853");

  private final String label;

  Peer(String label) {
    this.label = label;
  }

  /** {@return the name that reports and the command line use} */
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
