package org.onork.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.onork.model.code.Program;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeCompiler;
import org.onork.model.graph.Dependencies;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.graph.Variations;
import org.onork.model.piecewise.Branches;
import org.onork.model.series.SeriesProgram;
import org.onork.model.syntax.Op;
import org.onork.solver.system.Sparsity;
import org.onork.support.Memo;

/**
 * A model's right-hand side, and all that is made from it on first use. It is safe to share, also
 * among values of the parameters.
 */
final class EquationTapes {
  final Graph graph;

  /** Those of the components, and then of any sensitivities. */
  final int[] slopes;

  final Variations variations;
  final String timeName;
  final List<String> names;
  final Tape equations;
  final boolean hasSwitches;
  final boolean needsBranches;

  // The key of a derivative tells whether it looks backward.
  private final Memo<Boolean, Tape> derivatives = new Memo<>(2);
  private final Memo<Tape, Program> compiled = new Memo<>(8);
  private final Memo<Graph, Tape> divisors = new Memo<>(2);
  private final Memo<Graph, Branches> branches = new Memo<>(2);
  private final Memo<Graph, SeriesProgram> series = new Memo<>(2);
  private final Memo<Graph, Optional<Sparsity>> sparsity = new Memo<>(2);

  /** The graph must not change afterwards. */
  EquationTapes(
      Graph graph, int[] own, Variations variations, String timeName, List<String> names) {
    this.graph = graph;
    this.variations = variations;
    this.timeName = timeName;
    this.names = names;
    slopes = variations.extend(graph, own);
    equations = new Tape(graph, slopes);
    hasSwitches = equations.has(Op::isSwitch);
    needsBranches =
        (hasSwitches || equations.has(op -> op == Op.TIME)) && Branches.areNeeded(graph, own);
  }

  Tape derivative(boolean backward) {
    return derivatives.get(
        backward && hasSwitches,
        key -> {
          Graph extended = graph.copy();
          return new Tape(extended, Tangents.of(extended, key, slopes));
        });
  }

  Program compiled(Tape tape) {
    return compiled.get(
        tape, key -> TapeCompiler.compile(tape, tape != equations && tape != divisors()));
  }

  /** Those that always count, and are not plainly of one sign. */
  Tape divisors() {
    return divisors.get(
        graph,
        key -> {
          BitSet signed = new BitSet();
          int judged = equations.has(op -> op == Op.DIVIDE) ? graph.size() : 0;
          for (int node = 0; node < judged; node++) {
            signed.set(node, mayChangeSign(node, signed));
          }
          return new Tape(
              graph,
              graph
                  .alwaysNeeded(
                      Arrays.copyOf(slopes, signed.isEmpty() ? 0 : variations.dimension()))
                  .stream()
                  .filter(node -> graph.op(node) == Op.DIVIDE)
                  .map(graph::second)
                  .filter(node -> signed.get(node) && !graph.isConstant(node))
                  .distinct()
                  .toArray());
        });
  }

  /** A literal counts if it is negative, so that a sum of the others is known not to be. */
  private boolean mayChangeSign(int node, BitSet signed) {
    int x = graph.first(node);
    int y = graph.second(node);
    return switch (graph.op(node)) {
      case LITERAL -> graph.literals.get(x).doubleValue() < 0;
      case PI, SQRT, EXP, COSH, ABS, HYPOT -> false;
      case ADD, DIVIDE -> signed.get(x) || signed.get(y);
      case MULTIPLY -> x != y && (signed.get(x) || signed.get(y));
      case POW -> signed.get(x);
      default -> true;
    };
  }

  Branches branches() {
    return branches.get(
        graph,
        key -> new Branches(graph, Arrays.copyOf(slopes, variations.dimension()), variations));
  }

  SeriesProgram series() {
    return series.get(graph, key -> new SeriesProgram(graph, slopes));
  }

  Optional<Sparsity> sparsity() {
    return sparsity.get(graph, key -> Dependencies.of(graph, slopes));
  }
}
