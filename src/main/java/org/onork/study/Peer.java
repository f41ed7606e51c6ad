package org.onork.study;

import org.onork.study.measure.CommonsIntegrator;

/** The integrators of Apache Commons Math that a {@link Comparison} can run, always in double. */
public enum Peer {
  /** Gragg-Bulirsch-Stoer extrapolation, of variable order. */
  BULIRSCH_STOER(CommonsIntegrator.BULIRSCH_STOER),
  /** The Adams-Bashforth method, with the number of steps that suits the problem best. */
  ADAMS_BASHFORTH(CommonsIntegrator.ADAMS_BASHFORTH),
  /** The Adams-Moulton method as predictor and corrector, with its best number of steps too. */
  ADAMS_MOULTON(CommonsIntegrator.ADAMS_MOULTON),
  /** Dormand and Prince's pair of order 8. */
  DORMAND_PRINCE_853(CommonsIntegrator.DORMAND_PRINCE_853);

  final CommonsIntegrator integrator;

  Peer(CommonsIntegrator integrator) {
    this.integrator = integrator;
  }

  /** Returns the name that reports and the command line use. */
  public String label() {
    return integrator.label();
  }
}
