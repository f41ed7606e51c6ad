package org.onork.solver.system;

/** A right-hand side that the integrator of another library has assembled from its own parts. */
public interface DropInEquations extends SelfDescribing {
  /** The step that is being tried, which their equations may ask about. */
  interface Attempt {
    double start();

    /** Returns the size with its sign. */
    double step();

    /** Returns a copy of the state at the start. */
    double[] state();

    /** Returns a copy of f at the start. */
    double[] slope();
  }

  /** The number of leading components that are the primary ones, to which the tolerances refer. */
  int controlled();

  /** Returns all slopes, without counting the evaluation. */
  double[] probe(double time, double[] state);

  /** Is told, before a run, where to read about the present step. */
  void follow(Attempt attempt);

  @Override
  default Description description() {
    return Description.dropIn(this);
  }
}
