package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.system.Pieces;
import org.onork.support.Memo;

/**
 * Equations in which each switch is replaced by the branch at which it is held. Every switch comes
 * down to a sign or a floor: |x| is sign(x)·x, and max(x, y) chooses by sign(x − y). It is
 * immutable.
 */
public final class Branches {
  /**
   * One sign or floor.
   *
   * @param place that of the call or the comparison in which it was first met
   */
  record Switch(boolean floor, int argument, @Nullable Place place) {
    String text() {
      return place == null ? floor ? "floor" : "sign" : place.call();
    }
  }

  /** The switches at which f may jump, and not only turn a corner. */
  final BitSet jumps = new BitSet();

  final List<Switch> switches = new ArrayList<>();
  final Variations variations;
  private final Graph graph;
  private final int[] slopes;
  private final Map<List<Integer>, Integer> leaves = new HashMap<>();
  private final Memo<List<Integer>, Optional<Piece>> pieces = new Memo<>(64);

  public Branches(Graph equations, int[] written, Variations variations) {
    this.variations = variations;
    graph = equations.copy();
    Gates gates = new Gates(graph, written);
    int[] images = new int[graph.size()];
    slopes =
        graph.rewrite(
            written,
            (node, x, y) -> held(node, x, y, argument -> gates.confine(node, argument, images)),
            images);
    // A held branch does not read its argument, but f is undefined where that is.
    int[] arguments = switches.stream().mapToInt(Switch::argument).toArray();
    for (int node :
        graph.alwaysNeeded(arguments).stream()
            .filter(each -> graph.op(each).isPartial() && varies(each))
            .toArray()) {
      slopes[0] = graph.apply(Op.IF_DEFINED, slopes[0], node);
    }
  }

  /** Whether these equations have anything that the steps must look out for. */
  public static boolean areNeeded(Graph graph, int[] slopes) {
    return graph.needed(slopes).stream()
        .anyMatch(
            node ->
                (graph.op(node).isPiecewise() && !graph.isConstant(node))
                    || Pulses.mayBeSteep(graph, node));
  }

  /** The pieces for one run; empty if a step could cover the whole interval and miss nothing. */
  public <T extends Number, V> Optional<Pieces<T, V>> of(
      InitialValueProblem<T, V> problem, List<Number> parameters, boolean ownDerivative) {
    if (switches.isEmpty()
        && plain()
            .pulses
            .isMild(
                plain().pulses.with(parameters),
                problem.start().doubleValue(),
                problem.end().doubleValue(),
                new double[0])) {
      return Optional.empty();
    }
    return Optional.of(new HeldPieces<>(this, problem, parameters, ownDerivative));
  }

  /** The components that are themselves the argument of a sign. */
  int[] switchingComponents() {
    return switches.stream()
        .filter(each -> !each.floor && graph.op(each.argument) == Op.STATE)
        .mapToInt(each -> graph.first(each.argument))
        .toArray();
  }

  Piece plain() {
    return sliding(List.of()).orElseThrow();
  }

  /** The equations that slide along these switches; empty if they would grow too large. */
  Optional<Piece> sliding(List<Integer> along) {
    return pieces.get(along, key -> Piece.of(graph.copy(), slopes, switches, key, variations));
  }

  private int held(int node, int x, int y, IntUnaryOperator confined) {
    Op op = graph.op(node);
    if (!op.isPiecewise() || !(varies(x) || varies(y))) {
      return -1;
    }
    Place place = graph.place(node);
    return switch (op) {
      case FLOOR -> jumping(leaf(true, confined.applyAsInt(x), place));
      case SIGN -> jumping(sign(confined.applyAsInt(x), place));
      case ABS -> graph.apply(Op.MULTIPLY, sign(confined.applyAsInt(x), place), x);
      default -> {
        int lead =
            sign(
                confined.applyAsInt(
                    op == Op.MAX ? graph.apply(Op.SUBTRACT, x, y) : graph.apply(Op.SUBTRACT, y, x)),
                place);
        int lag = graph.apply(Op.SUBTRACT, graph.literal(1), lead);
        yield graph.apply(
            Op.ADD, graph.apply(Op.IF_POSITIVE, lead, x), graph.apply(Op.IF_POSITIVE, lag, y));
      }
    };
  }

  /** The node is a branch, or a constant times one. */
  private int jumping(int node) {
    IntStream.of(node, graph.first(node), graph.second(node))
        .limit(graph.op(node).arity + 1L)
        .filter(part -> graph.op(part) == Op.BRANCH)
        .forEach(leaf -> jumps.set(graph.first(leaf)));
    return node;
  }

  private boolean varies(int node) {
    return graph.dependsOnState(node) || graph.dependsOnTime(node);
  }

  /**
   * Signs that always change together must be one switch, or the state could slide along neither.
   */
  private int sign(int node, @Nullable Place place) {
    int factor = graph.literal(1);
    int core = node;
    for (int[] parts = split(core); parts.length > 0; parts = split(core)) {
      factor = graph.apply(Op.MULTIPLY, factor, parts[0]);
      core = parts[1];
    }
    int leaf = leaf(false, core, place);
    return factor == graph.literal(1) ? leaf : graph.apply(Op.MULTIPLY, factor, leaf);
  }

  /** The sign of a constant factor and what is left of a node without it; empty if it has none. */
  private int[] split(int node) {
    Op op = graph.op(node);
    int x = graph.first(node);
    int y = graph.second(node);
    int zero = graph.literal(0);
    if (op == Op.NEGATE || (op == Op.SUBTRACT && x == zero)) {
      return new int[] {graph.literal(-1), y};
    }
    if (op == Op.SUBTRACT && y == zero) {
      return new int[] {graph.literal(1), x};
    }
    if (op == Op.SUBTRACT && x > y) {
      return new int[] {graph.literal(-1), graph.apply(Op.SUBTRACT, y, x)};
    }
    if ((op == Op.MULTIPLY || op == Op.DIVIDE) && graph.isConstant(y)) {
      return new int[] {graph.apply(Op.SIGN, y), x};
    }
    return op == Op.MULTIPLY && graph.isConstant(x)
        ? new int[] {graph.apply(Op.SIGN, x), y}
        : new int[0];
  }

  private int leaf(boolean floor, int argument, @Nullable Place place) {
    return leaves.computeIfAbsent(
        List.of(floor ? 1 : 0, argument),
        key -> {
          switches.add(new Switch(floor, argument, place));
          return graph.leaf(Op.BRANCH, switches.size() - 1);
        });
  }
}
