package org.onork.model.field;

import java.util.function.Supplier;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.series.SeriesProgram;
import org.onork.support.Memo;

/**
 * The expressions of a right-hand side f, with its derivative and its Taylor recurrences, which are
 * made on first use. Threads may share it, and so may models that differ in their parameters.
 */
public final class VectorField {
  /** The graph, which must not change once the field is shared. */
  public final Graph graph;

  /** The slopes of the components, followed by those of any sensitivities. */
  public final int[] slopes;

  public final Tape equations;

  /** Whether f has a function with kinks or jumps. */
  public final boolean isPiecewise;

  private final Memo<Boolean, Tape> derivatives = new Memo<>(2);
  private final Supplier<SeriesProgram> series;

  public VectorField(Graph graph, int[] ownSlopes, Variations variations) {
    this.graph = graph;
    slopes = variations.extend(graph, ownSlopes);
    equations = new Tape(graph, slopes);
    isPiecewise = equations.has(Op::isPiecewise);
    series = Memo.lazy(() -> new SeriesProgram(graph, slopes));
  }

  /** The directional derivative. At a kink it is taken on the side to which the run is going. */
  public Tape derivative(boolean backward) {
    return derivatives.get(
        backward && isPiecewise,
        key -> {
          Graph extended = graph.copy();
          return new Tape(extended, Tangents.of(extended, key, slopes));
        });
  }

  public SeriesProgram series() {
    return series.get();
  }
}
