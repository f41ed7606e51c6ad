package org.onork.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.field.JacobianShape;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Dependencies;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.piecewise.Discontinuities;
import org.onork.model.piecewise.SteepArguments;
import org.onork.model.syntax.JavaOrigin;
import org.onork.model.syntax.Statement;
import org.onork.ode.Warning;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * What a model's equations have that does not depend on the values of its parameters. Each part is
 * made on first use, and then shared by threads and by all members of a sweep.
 */
final class SharedEquations {
  private static final int MOST_NAMED = 10;

  final VectorField field;
  final Variations variations;
  final String timeName;
  final List<String> names;

  /** Whether f has a switching surface. */
  final boolean hasSurfaces;

  final Supplier<Optional<SteepArguments>> steepArguments;
  final Supplier<Optional<JacobianShape>> jacobianShape;

  final Supplier<Boolean> constantJacobian;

  /**
   * The warnings of a traced model, and the same with that on numbers which have only 16 digits.
   */
  final List<Warning> warnings = new ArrayList<>();

  final List<Warning> warningsIfWide = new ArrayList<>();

  /** Null if neither f nor a condition reads a table. */
  @Nullable TableRanges tableRanges;

  private record Request(boolean held, List<Integer> levels) {}

  private final int[] slopes;
  private final Memo<Request, Discontinuities> discontinuities = new Memo<>(4);

  /** The graph must not change afterwards. The slopes are those without any sensitivities. */
  SharedEquations(
      Graph graph, int[] slopes, Variations variations, String timeName, List<String> names) {
    this.variations = variations;
    this.timeName = timeName;
    this.names = names;
    field = new VectorField(graph, slopes, variations);
    this.slopes = slopes;
    hasSurfaces = Discontinuities.occurIn(graph, slopes);
    steepArguments =
        Memo.lazy(
            () ->
                SteepArguments.occurIn(graph, slopes)
                    ? Optional.of(new SteepArguments(graph, slopes))
                    : Optional.empty());
    VectorField whole = field;
    constantJacobian = Memo.lazy(() -> Dependencies.areLinear(graph, whole.slopes));
    jacobianShape = Memo.lazy(() -> JacobianShape.of(whole));
  }

  /** Returns the surfaces of these events' levels, and of f if it is to be held. */
  Discontinuities discontinuities(boolean held, List<Integer> levels) {
    return discontinuities.get(
        new Request(held, levels),
        key ->
            new Discontinuities(
                field.graph,
                slopes,
                held,
                levels.stream().mapToInt(node -> node).toArray(),
                variations));
  }

  /** Notes the warnings of a traced model. Numbers that a setting has replaced need none. */
  void warnOf(JavaOrigin origin, List<Statement> settings) {
    origin.warnings().forEach(sentence -> warnings.add(new Warning(Warning.Kind.OTHER, sentence)));
    warningsIfWide.addAll(warnings);
    Map<String, String> left = new LinkedHashMap<>(origin.shortNumbers());
    for (Statement setting : settings) {
      if (setting instanceof Statement.Rule rule) {
        left.remove(
            rule instanceof Statement.Initial
                ? rule.target().place().text().replaceAll("\\s|\\(.*", "")
                : rule.target().name());
      }
    }
    if (!left.isEmpty()) {
      warningsIfWide.add(
          new Warning(
              Warning.Kind.SHORT_NUMBER,
              "Only the 16 digits of a double are known of "
                  + Names.some(left.values(), MOST_NAMED)
                  + ". Further digits of the result are those of that rounded problem. Compute such"
                  + " a number within f, or set it from an expression with withConstant."));
    }
  }
}
