package org.onork.solver.rungekutta.program;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.support.Names;

/** Recognizes the stages of a tableau that a step treats specially. */
final class StageRoles {
  /** How far the sum of a row of rounded decimals may be from what was meant. */
  private static final double ROUNDED_ROW = 1e-6;

  /** A stage nearer than this to an end of the step tells little that the end does not. */
  private static final double NEAR_AN_END = 0.05;

  final Tableau tableau;
  private final List<Exact> nodes;

  StageRoles(Tableau tableau) {
    this.tableau = tableau;
    nodes = stages().mapToObj(tableau::node).toList();
  }

  boolean isValue(int stage) {
    return tableau.stages().get(stage) instanceof Stage.Value;
  }

  List<Exact> row(int stage) {
    return tableau.stages().get(stage).coefficients();
  }

  /** Returns whether a stage is f at the new point, which the next step reuses (FSAL). */
  boolean isAtNewPoint(int stage) {
    return stage >= tableau.stepStages() && row(stage).equals(tableau.weights().subList(0, stage));
  }

  /** Returns whether a stage is Df at an earlier one, in the direction of that stage alone. */
  boolean isAlongSolutionAt(int at, int stage) {
    return tableau.stages().get(stage) instanceof Stage.Derivative derivative
        && derivative.at() == at
        && IntStream.range(0, stage)
            .allMatch(j -> row(stage).get(j).equals(j == at ? Exact.ONE : Exact.ZERO));
  }

  boolean startsWithDerivative() {
    return stages().anyMatch(stage -> isAlongSolutionAt(0, stage));
  }

  /** Returns whether a derivative is taken at the point of a stage, which must then be kept. */
  boolean isDifferentiated(int stage) {
    return tableau.stages().stream()
        .anyMatch(other -> other instanceof Stage.Derivative d && d.at() == stage);
  }

  List<Integer> innerStages() {
    return stages()
        .filter(j -> isValue(j) && tableau.weights().get(j).signum() != 0)
        .filter(j -> Math.abs(nodes.get(j).doubleValue() - 0.5) < 0.5 - NEAR_AN_END)
        .boxed()
        .toList();
  }

  /** A row of rounded decimals may sum to a little over 1, but f must not be taken past the end. */
  Exact node(int stage) {
    Exact node = nodes.get(stage);
    int point = tableau.stages().get(stage) instanceof Stage.Derivative d ? d.at() : stage;
    boolean rounded =
        node.compareTo(Exact.ONE) > 0
            && node.doubleValue() < 1 + ROUNDED_ROW
            && row(point).stream().allMatch(StageRoles::isDecimal);
    return rounded ? Exact.ONE : node;
  }

  private static boolean isDecimal(Exact value) {
    BigInteger denominator = value.denominator();
    return BigInteger.TEN.pow(denominator.bitLength()).mod(denominator).signum() == 0;
  }

  /** Df advances the time at the rate 1, so the direction of a derivative stage must do so too. */
  Optional<String> flaw(String methodName) {
    return stages()
        .filter(stage -> !isValue(stage) && Math.abs(rateOfTime(stage) - 1) > ROUNDED_ROW)
        .mapToObj(
            stage ->
                "The direction of stage "
                    + (stage + 1)
                    + " of "
                    + Names.printable(methodName)
                    + " does not sum to 1 over the value stages, so the method loses its order"
                    + " where f depends on the time.")
        .findFirst();
  }

  private double rateOfTime(int stage) {
    return IntStream.range(0, stage)
        .filter(this::isValue)
        .mapToDouble(j -> row(stage).get(j).doubleValue())
        .sum();
  }

  private IntStream stages() {
    return IntStream.range(0, tableau.stages().size());
  }
}
