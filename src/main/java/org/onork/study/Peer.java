package org.onork.study;

import org.onork.study.measure.CommonsIntegrator;

/** The integrators of Apache Commons Math that a {@link Comparison} can run, always in double. */
public enum Peer {
  /** Gragg-Bulirsch-Stoer extrapolation, of variable order. */
  BULIRSCH_STOER(CommonsIntegrator.BULIRSCH_STOER),
  /** The five-step Adams-Bashforth method. */
  ADAMS_BASHFORTH(CommonsIntegrator.ADAMS_BASHFORTH),
  /** The six-step Adams-Moulton method, as predictor and corrector. */
  ADAMS_MOULTON(CommonsIntegrator.ADAMS_MOULTON),
  /** Dormand and Prince's pair of order 8. */
  DORMAND_PRINCE_853(CommonsIntegrator.DORMAND_PRINCE_853);

  final CommonsIntegrator integrator;

  Peer(CommonsIntegrator integrator) {
    this.integrator = integrator;
  }

  /** {@return the name that reports and the command line use} */
  public String label() {
    return integrator.label();
  }
}
