package org.onork.model.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.graph.Dependencies;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.syntax.Mistake;
import org.onork.solver.system.JacobianPattern;
import org.onork.solver.system.Sparsity;

/** The pattern of a model's Jacobian, and a tape for the rows that are too long to be coloured. */
public record JacobianShape(Sparsity sparsity, BitSet longRows, Tape gradients) {
  /** A row that reads more components than this, as a total does, gets a gradient of its own. */
  private static final int LONGEST_ROW = 64;

  private static final int MOST_LONG_ROWS = 32;

  public static Optional<JacobianShape> of(VectorField field) {
    return Dependencies.of(field.graph, field.slopes)
        .map(
            sparsity -> {
              int[] rows =
                  IntStream.range(0, sparsity.dimension())
                      .filter(row -> sparsity.reads[row].length > LONGEST_ROW)
                      .toArray();
              BitSet longRows = new BitSet();
              Arrays.stream(rows)
                  .filter(row -> rows.length <= MOST_LONG_ROWS)
                  .forEach(longRows::set);
              Graph graph = longRows.isEmpty() ? field.graph : field.graph.copy();
              return new JacobianShape(
                  sparsity,
                  longRows,
                  new Tape(
                      graph,
                      longRows.stream()
                          .flatMap(
                              row ->
                                  Arrays.stream(
                                      Tangents.gradient(
                                          graph, field.slopes[row], sparsity.reads[row])))
                          .toArray()));
            });
  }

  public JacobianPattern with(List<Number> parameters) {
    try {
      return new JacobianPattern(
          sparsity,
          longRows,
          longRows.isEmpty() ? (t, y, entries) -> {} : gradients.compiled(false).with(parameters));
    } catch (Mistake beyondDouble) {
      return new JacobianPattern(sparsity, new BitSet(), (t, y, entries) -> {});
    }
  }
}
