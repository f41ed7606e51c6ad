package org.onork.study.precision;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.ode.State;
import org.onork.report.Figures;
import org.onork.report.Table;
import org.onork.study.measure.Accuracies;
import org.onork.study.measure.ReferenceSolution;

/** The cheapest way to each accuracy, from all the runs of a precision study. */
record Advice(
    List<ErrorParts> fixed,
    List<AdaptiveRuns> adaptive,
    FixedRuns runs,
    ReferenceSolution reference) {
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
                    + firstThatHolds(withFixedSteps(accuracy), accuracy)
                        .filter(other -> !other.equals(best))
                        .map(other -> " For fixed steps, " + other.inWords() + ".")
                        .orElse(""));
  }

  /**
   * Returns whether every method was run until its precision ended its gains, and not the budget.
   */
  boolean isExhaustive() {
    return fixed.stream().allMatch(each -> each.complete())
        && adaptive.stream().allMatch(AdaptiveRuns::isComplete);
  }

  Table table(OptionalDouble wanted) {
    Table table = new Table("Accuracy", "Precision", "Method", "With", "Evaluations", "Basis");
    for (double accuracy : ladder(wanted)) {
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

  private static List<Double> ladder(OptionalDouble wanted) {
    return Accuracies.ladder(IntStream.rangeClosed(1, 14).map(k -> 3 * k), wanted);
  }

  /** Rounding errors scatter, so a recipe may miss where one for a smaller error holds. */
  private Optional<Recipe> cheapest(double accuracy) {
    return ladder(OptionalDouble.of(accuracy)).stream()
        .filter(each -> each <= accuracy)
        .flatMap(each -> aimedAt(each).stream())
        .findFirst();
  }

  private Optional<Recipe> aimedAt(double accuracy) {
    return firstThatHolds(
        Stream.concat(
            adaptive.stream().flatMap(each -> each.recipesFor(accuracy)), withFixedSteps(accuracy)),
        accuracy);
  }

  private Optional<Recipe> firstThatHolds(Stream<Recipe> recipes, double accuracy) {
    return recipes
        .sorted(Recipe.CHEAPEST)
        .map(recipe -> tried(recipe, accuracy))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * Runs a recipe with fixed steps if that is cheap, and once more with half as many again if it
   * misses.
   */
  private Optional<Recipe> tried(Recipe recipe, double accuracy) {
    long steps = recipe.fixedSteps();
    if (steps == 0
        || (steps > runs.mostSteps(recipe.method(), recipe.arithmetic(), 1)
            && recipe.basis().equals("forecast"))) {
      return Optional.of(recipe);
    }
    for (long count : new long[] {steps, steps + steps / 2}) {
      FixedRuns.Outcome outcome =
          runs.run(recipe.method(), recipe.arithmetic(), recipe.arithmetic(), count);
      State state = outcome.state();
      if (state != null && reference.resolvedError(state) <= accuracy) {
        return Optional.of(
            Recipe.fixed(
                recipe.method(),
                recipe.arithmetic(),
                count,
                (double) outcome.evaluations(),
                "measured"));
      }
    }
    return Optional.empty();
  }

  private Stream<Recipe> withFixedSteps(double accuracy) {
    return fixed.stream().flatMap(each -> each.recipeFor(accuracy).stream());
  }
}
