package org.onork.solver.radau;

/**
 * Chooses the number of stages. The tolerance says how many would pay if accuracy alone set the
 * step. Where Newton's iteration or a bound sets it, fewer stages take the same step for less.
 */
final class OrderChoice {
  static final int LEAST = 3;

  /** Beyond this the eigenvectors are too near each other for double. */
  static final int MOST = 13;

  /** So many steps in a row must speak for a change. */
  private static final int PATIENCE = 6;

  /** An error below this, in tolerances, shows that accuracy has not set the step. */
  private static final double IDLE = 1e-4;

  int stages;
  private final int least;
  private final int most;
  private int votes;
  private double lastSize;

  /** The order is held, unless it is 0. Fixed steps hold it too. */
  OrderChoice(double digits, int order, boolean adaptive) {
    int paying =
        digits < 4.5
            ? LEAST
            : digits < 7.5
                ? 5
                : digits < 18 ? 7 : Math.min(MOST, 9 + 2 * (int) ((digits - 18) / 3));
    most = order > 0 ? Math.max(LEAST, (order / 2 + 1) | 1) : adaptive ? paying : LEAST;
    least = order > 0 || !adaptive ? most : Math.max(LEAST, most - 4);
    stages = most;
  }

  void failed() {
    vote(-PATIENCE / 2);
  }

  void passed(double error, double size) {
    vote(error > IDLE ? 1 : size > lastSize ? 0 : -1);
    lastSize = size;
  }

  private void vote(int direction) {
    votes = Math.max(-PATIENCE, Math.min(stages == most ? 0 : PATIENCE, votes + direction));
    if (Math.abs(votes) == PATIENCE) {
      stages = Math.max(least, stages + 2 * Integer.signum(votes));
      votes = 0;
    }
  }
}
