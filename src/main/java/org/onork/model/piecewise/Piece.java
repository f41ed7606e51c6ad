package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.model.code.Program;
import org.onork.model.code.Tape;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.operation.Op;
import org.onork.model.operation.Term;
import org.onork.support.Memo;

/**
 * The equations between two discontinuities, and a tape of the functions that tell where they end.
 * Those functions are the arguments of the surfaces, and then two for each slide.
 *
 * <p>Where both sides of a surface push the state back, it slides along it. Then f is Filippov's
 * mean (1 − α) f⁻ + α f⁺ of the two sides, with the α that keeps the argument constant. The slide
 * lasts while the argument's rate is positive under f⁻ and negative under f⁺, which are its two
 * functions.
 */
final class Piece {
  /** Each slide can double the graph, so its growth has a bound. */
  private static final int MOST_ADDED_NODES = 200_000;

  /**
   * A slide along a surface.
   *
   * @param drivers the uses that push the state back. Only they take the mean, and all other
   *     conditions see a state that is on the surface.
   */
  record Slide(int surface, List<Integer> drivers) {}

  final VectorField field;
  final Tape tape;
  final Supplier<SteepArguments> steepArguments;
  final int functionCount;

  /** The functions that change along a solution, and those that read the state. */
  final BitSet moving = new BitSet();

  final BitSet readingState = new BitSet();

  /** The surfaces whose rate may depend on the side of a surface that the state can reach. */
  final BitSet driven = new BitSet();

  /** For each surface that fixes one component by itself: that component. Otherwise −1. */
  final int[] pinned;

  private final int levelCount;

  private Piece(Discontinuities all, Graph graph, int[] slopes, int[] functions) {
    field = new VectorField(graph, slopes, all.variations);
    functionCount = functions.length;
    levelCount = all.levels.length;
    int[] flows = Tangents.along(graph, slopes, functions);
    pinned =
        all.surfaces.stream()
            .mapToInt(surface -> pinnedComponent(graph, surface.argument()))
            .toArray();
    int[] others =
        all.surfaces.stream().mapToInt(surface -> otherSide(graph, surface.argument())).toArray();
    tape =
        new Tape(
            graph,
            Stream.of(
                    functions,
                    Tangents.of(graph, false, functions),
                    flows,
                    all.levels,
                    all.variations.of(graph, functions),
                    others)
                .flatMapToInt(Arrays::stream)
                .toArray());
    BitSet switched = switchedByState(all, graph);
    for (int k = 0; k < functions.length; k++) {
      moving.set(k, flows[k] != graph.literal(0));
      readingState.set(k, graph.dependsOnState(functions[k]));
      driven.set(k, switched.get(flows[k]));
    }
    steepArguments = Memo.lazy(() -> new SteepArguments(graph, slopes));
  }

  /** Returns the output with a function's derivative along a path whose slope is the direction. */
  int rate(int function) {
    return functionCount + function;
  }

  /** Returns the output with a function's derivative along the solution. */
  int flow(int function) {
    return 2 * functionCount + function;
  }

  int level(int event) {
    return 3 * functionCount + event;
  }

  /** Returns the output with a function's derivative by a parameter, at a fixed time. */
  int shift(int function, int parameter) {
    return (3 + parameter) * functionCount + levelCount + function;
  }

  /** Returns the output with the value that a surface gives its pinned component. */
  int pinnedValue(int surface) {
    return tape.size() - pinned.length + surface;
  }

  /** Returns the nodes that can jump when the state crosses a surface. */
  private static BitSet switchedByState(Discontinuities all, Graph graph) {
    BitSet switched = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).arity > 0) {
        switched.set(node, switched.get(graph.first(node)) || switched.get(graph.second(node)));
      } else if (graph.op(node) == Op.BRANCH && graph.first(node) < all.uses.size()) {
        Discontinuities.Use use = all.uses.get(graph.first(node));
        int argument = all.surfaces.get(use.surface()).argument();
        switched.set(
            node, switched.get(argument) || (use.jumps() && graph.dependsOnState(argument)));
      }
    }
    return switched;
  }

  /** Returns i for an argument y_i, y_i − c or c − y_i, where c is free of the state. */
  private static int pinnedComponent(Graph graph, int argument) {
    int x = graph.first(argument);
    int y = graph.second(argument);
    boolean oneSided =
        graph.op(argument) == Op.SUBTRACT && graph.dependsOnState(x) != graph.dependsOnState(y);
    int side = !oneSided ? argument : graph.dependsOnState(x) ? x : y;
    return graph.op(side) == Op.STATE ? graph.first(side) : -1;
  }

  /** Returns the c of such an argument. */
  private static int otherSide(Graph graph, int argument) {
    if (graph.op(argument) != Op.SUBTRACT || pinnedComponent(graph, argument) < 0) {
      return graph.literal(0);
    }
    return graph.dependsOnState(graph.first(argument))
        ? graph.second(argument)
        : graph.first(argument);
  }

  static Optional<Piece> of(Discontinuities all, List<Slide> slides) {
    Graph graph = all.graph.copy();
    int limit = 2 * graph.size() + MOST_ADDED_NODES;
    int dimension = all.slopes.length;
    int[] nodes = all.slopes.clone();
    for (Slide slide : slides) {
      nodes = sliding(all, graph, nodes, slide);
      if (graph.size() > limit) {
        return Optional.empty();
      }
    }
    int[] functions =
        IntStream.concat(
                all.surfaces.stream().mapToInt(Discontinuities.Surface::argument),
                Arrays.stream(nodes).skip(dimension))
            .toArray();
    return Optional.of(new Piece(all, graph, Arrays.copyOf(nodes, dimension), functions));
  }

  /** Takes the mean of the slopes and of the earlier slides' functions, and adds this slide's. */
  private static int[] sliding(Discontinuities all, Graph graph, int[] nodes, Slide slide) {
    int argument = all.surfaces.get(slide.surface).argument();
    int[] below = onSide(all, graph, nodes, slide, -1);
    int[] above = onSide(all, graph, nodes, slide, 1);
    Term rateBelow = new Term(graph, Tangents.along(graph, below, argument)[0]);
    Term rateAbove = new Term(graph, Tangents.along(graph, above, argument)[0]);
    Term share = rateBelow.guardedOver(rateBelow.minus(rateAbove));
    int[] mean = Arrays.copyOf(below, nodes.length + 2);
    for (int i = 0; i < nodes.length; i++) {
      Term lower = new Term(graph, below[i]);
      mean[i] =
          above[i] == below[i]
              ? below[i]
              : lower.plus(share.times(new Term(graph, above[i]).minus(lower))).node();
    }
    int component = pinnedComponent(graph, argument);
    if (component >= 0) {
      // The mean would leave rounding noise here, which no relative tolerance could follow.
      mean[component] = Tangents.along(graph, nodes, otherSide(graph, argument))[0];
    }
    mean[nodes.length] = rateBelow.node();
    mean[nodes.length + 1] = rateAbove.node();
    return mean;
  }

  private static int[] onSide(
      Discontinuities all, Graph graph, int[] nodes, Slide slide, int side) {
    return graph.rewrite(
        nodes,
        (node, x, y) ->
            graph.op(node) == Op.BRANCH && slide.drivers.contains(x)
                ? graph.leaf(Op.BRANCH, Sides.beside(all, x, side))
                : -1);
  }

  Program compiled(boolean directional) {
    return (directional ? field.derivative(false) : field.equations).compiled(directional);
  }
}
