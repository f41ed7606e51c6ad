package org.onork.method;

import java.util.List;
import org.onork.number.Exact;

/** One stage of an explicit formula. Its coefficients weigh the stages before it, in order. */
public sealed interface Stage {
  /** Returns one coefficient for each earlier stage. */
  List<Exact> coefficients();

  /**
   * The stage k = f(t + c h, Y) at the point Y = y + h Σ a_j k_j.
   *
   * @param coefficients the a_j
   */
  record Value(List<Exact> coefficients) implements Stage {
    /** Copies the coefficients. */
    public Value {
      coefficients = List.copyOf(coefficients);
    }
  }

  /**
   * The stage k = h (f_t + f_y v) in the direction v = Σ d_j k_j.
   *
   * @param at the index, from 0, of the earlier value stage at whose point it is taken
   * @param coefficients the d_j
   */
  record Derivative(int at, List<Exact> coefficients) implements Stage {
    /** Copies the coefficients. */
    public Derivative {
      coefficients = List.copyOf(coefficients);
    }
  }
}
