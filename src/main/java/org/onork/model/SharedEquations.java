package org.onork.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.onork.model.code.Tape;
import org.onork.model.field.Divisors;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Dependencies;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.piecewise.Branches;
import org.onork.solver.system.Sparsity;
import org.onork.support.Memo;

/**
 * What a model's equations have that does not depend on the values of its parameters. Each part is
 * made on first use, and then shared by threads and by all members of a sweep.
 */
final class SharedEquations {
  final VectorField field;
  final Variations variations;
  final String timeName;
  final List<String> names;

  /** Whether f has a discontinuity, or a function of the time that can make a narrow pulse. */
  final boolean needsBranches;

  final Supplier<Tape> divisors;
  final Supplier<Branches> branches;
  final Supplier<Optional<Sparsity>> sparsity;

  /** The graph must not change afterwards. The slopes are those without any sensitivities. */
  SharedEquations(
      Graph graph, int[] slopes, Variations variations, String timeName, List<String> names) {
    this.variations = variations;
    this.timeName = timeName;
    this.names = names;
    field = new VectorField(graph, slopes, variations);
    needsBranches =
        (field.isPiecewise || field.equations.has(op -> op == Op.TIME))
            && Branches.areNeeded(graph, slopes);
    divisors = Memo.lazy(() -> Divisors.of(graph, slopes));
    branches = Memo.lazy(() -> new Branches(graph, slopes, variations));
    int[] all = field.slopes;
    sparsity = Memo.lazy(() -> Dependencies.of(graph, all));
  }
}
