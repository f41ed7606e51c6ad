package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.onork.model.code.Program;
import org.onork.model.code.Tape;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.graph.Variations;
import org.onork.model.operation.Op;

/**
 * The tapes for f with its branches held, and for the arguments of its switches.
 *
 * <p>Where both sides of a switch push the state back, it slides along it. Then f is Filippov's
 * mean (1 − α) f⁻ + α f⁺ of the two sides, with the α that keeps the switch's argument constant.
 * That α takes the argument's place, since sliding ends where it leaves [0, 1].
 */
final class Piece {
  /** Each switch that slides can double the graph, so its growth has a bound. */
  private static final int MOST_ADDED_NODES = 200_000;

  /** Some switches, with the tapes of their arguments and of those arguments' derivatives. */
  record Group(List<Integer> switches, Tape arguments, Tape rates) {}

  final VectorField field;
  final Group all;
  final Group inTime;
  final Group inState;
  final Pulses pulses;

  /** By how much each parameter delays each switch, if there are sensitivities. */
  final Tape delays;

  /** The variational equations are those of the piece, so they hold while the state slides too. */
  private Piece(Graph graph, int[] own, int[] arguments, Variations variations) {
    field = new VectorField(graph, own, variations);
    delays = new Tape(graph, variations.delays(graph, arguments));

    int[] rates = Tangents.of(graph, false, arguments);
    all = group(graph, arguments, rates, node -> true);
    inTime = group(graph, arguments, rates, node -> !graph.dependsOnState(node));
    inState = group(graph, arguments, rates, graph::dependsOnState);
    pulses = new Pulses(graph, own);
  }

  static Optional<Piece> of(
      Graph graph,
      int[] held,
      List<Branches.Switch> switches,
      List<Integer> sliding,
      Variations variations) {
    int limit = 2 * graph.size() + MOST_ADDED_NODES;
    int[] nodes =
        IntStream.concat(Arrays.stream(held), switches.stream().mapToInt(Branches.Switch::argument))
            .toArray();
    for (int index : sliding) {
      slide(graph, nodes, held.length, index, switches.get(index).floor() ? 1 : 2);
      if (graph.size() > limit) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Piece(
            graph,
            Arrays.copyOf(nodes, held.length),
            Arrays.copyOfRange(nodes, held.length, nodes.length),
            variations));
  }

  /** The nodes are the slopes and then the arguments. The branch holds the lower side's value. */
  private static void slide(Graph graph, int[] nodes, int dimension, int index, int jump) {
    int lower = graph.leaf(Op.BRANCH, index);
    int upper = graph.apply(Op.ADD, lower, graph.literal(jump));
    int[] above = graph.rewrite(nodes, (node, x, y) -> node == lower ? upper : -1);
    int rateBelow = Tangents.along(graph, nodes, nodes[dimension + index]);
    int rateAbove = Tangents.along(graph, above, nodes[dimension + index]);
    int share = graph.apply(Op.DIVIDE, rateBelow, graph.apply(Op.SUBTRACT, rateBelow, rateAbove));
    for (int i = 0; i < nodes.length; i++) {
      if (above[i] != nodes[i]) {
        nodes[i] =
            graph.apply(
                Op.ADD,
                nodes[i],
                graph.apply(Op.MULTIPLY, share, graph.apply(Op.SUBTRACT, above[i], nodes[i])));
      }
    }
    nodes[dimension + index] = share;
  }

  private static Group group(Graph graph, int[] arguments, int[] rates, IntPredicate belongs) {
    int[] chosen =
        IntStream.range(0, arguments.length).filter(i -> belongs.test(arguments[i])).toArray();
    return new Group(
        Arrays.stream(chosen).boxed().toList(),
        new Tape(graph, Arrays.stream(chosen).map(i -> arguments[i]).toArray()),
        new Tape(graph, Arrays.stream(chosen).map(i -> rates[i]).toArray()));
  }

  Program compiled(boolean directional) {
    return (directional ? field.derivative(false) : field.equations).compiled(directional);
  }
}
