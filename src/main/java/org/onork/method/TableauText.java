package org.onork.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.onork.number.Exact;

/**
 * Reads a tableau as the catalogue writes it: the rows of a from the second on, a line {@code b:}
 * with the weights, and a line {@code N:} for each embedded formula of order N. The row of a
 * derivative stage starts with {@code Df at K:}, where K counts the stages from 1.
 */
final class TableauText {
  private static final String DERIVATIVE = "Df at ";

  private TableauText() {}

  static Tableau parse(String text) {
    List<Stage> stages = new ArrayList<>(List.of(new Stage.Value(List.of())));
    List<Exact> weights = List.of();
    List<Estimate> estimates = new ArrayList<>();
    for (String line : text.lines().toList()) {
      int colon = line.indexOf(':');
      List<Exact> row = row(line.substring(colon + 1));
      if (colon < 0) {
        stages.add(new Stage.Value(row));
      } else if (line.startsWith(DERIVATIVE)) {
        stages.add(
            new Stage.Derivative(
                Integer.parseInt(line.substring(DERIVATIVE.length(), colon)) - 1, row));
      } else if (line.startsWith("b")) {
        weights = row;
      } else {
        estimates.add(
            new Estimate(Integer.parseInt(line.substring(0, colon)), difference(weights, row)));
      }
    }
    return new Tableau(stages, weights, estimates);
  }

  static List<Exact> row(String text) {
    return Arrays.stream(text.strip().split(" "))
        .filter(entry -> !entry.isEmpty())
        .map(Exact::parse)
        .toList();
  }

  private static List<Exact> difference(List<Exact> weights, List<Exact> embedded) {
    return IntStream.range(0, weights.size())
        .mapToObj(i -> weights.get(i).subtract(embedded.get(i)))
        .toList();
  }
}
