package org.onork.study.precision;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.report.Figures;
import org.onork.report.Table;
import org.onork.study.measure.Accuracies;

/** The cheapest way to each accuracy, from all the runs of a precision study. */
record Advice(List<ErrorParts> fixed, List<AdaptiveRuns> adaptive) {
  static final String RULE =
      "Double is far cheaper than double-double, which is far cheaper than the others. So the"
          + " advice is the cheapest precision that reaches the accuracy, and in it the fewest"
          + " evaluations, with adaptive or with fixed steps.";

  Optional<String> sentence(double accuracy) {
    return cheapest(accuracy)
        .map(
            best ->
                "For an error of "
                    + Figures.brief(accuracy)
                    + ", "
                    + best.inWords()
                    + "."
                    + withFixedSteps(accuracy)
                        .min(Recipe.CHEAPEST)
                        .filter(other -> !other.equals(best))
                        .map(other -> " For fixed steps, " + other.inWords() + ".")
                        .orElse(""));
  }

  Table table(OptionalDouble wanted) {
    Table table = new Table("Accuracy", "Precision", "Method", "With", "Evaluations", "Basis");
    for (double accuracy :
        Accuracies.ladder(IntStream.rangeClosed(1, 14).map(k -> 3 * k), wanted)) {
      cheapest(accuracy)
          .ifPresent(
              best ->
                  table.row(
                      Figures.brief(accuracy),
                      best.arithmetic(),
                      best.method(),
                      best.setting(),
                      Figures.count(best.evaluations()),
                      best.basis()));
    }
    return table;
  }

  private Optional<Recipe> cheapest(double accuracy) {
    return Stream.concat(
            adaptive.stream().flatMap(runs -> runs.recipesFor(accuracy)), withFixedSteps(accuracy))
        .min(Recipe.CHEAPEST);
  }

  private Stream<Recipe> withFixedSteps(double accuracy) {
    return fixed.stream().flatMap(each -> each.recipeFor(accuracy).stream());
  }
}
