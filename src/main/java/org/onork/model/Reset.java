package org.onork.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.graph.Variations;
import org.onork.number.Arithmetic;

/**
 * What an event does to the state, and to any sensitivities.
 *
 * @param targets the places that it changes, and {@code values} gives what they become
 * @param delays by how much each parameter delays it: one for each range of its schedule
 * @param drift the derivative by the time of each component's new value
 */
record Reset(List<Integer> targets, Tape values, Tape delays, Tape drift, Variations variations) {
  /** The functions are those whose zeros are the times of a schedule. */
  static Reset of(
      Graph graph, Map<Integer, Integer> changes, int[] functions, Variations variations) {
    int[] nodes = changes.values().stream().mapToInt(node -> node).toArray();
    List<Integer> targets =
        IntStream.range(-1, variations.count())
            .boxed()
            .flatMap(k -> changes.keySet().stream().map(i -> variations.place(k, i)))
            .toList();
    return new Reset(
        targets,
        new Tape(graph, variations.extend(graph, nodes)),
        new Tape(graph, variations.delays(graph, functions)),
        new Tape(graph, variations.count() == 0 ? new int[0] : Tangents.byTime(graph, nodes)),
        variations);
  }

  <T extends Number> T[] drift(Arithmetic<T> a, List<Number> parameters, T time, T[] state) {
    T[] own = a.zeros(targets.size() / (variations.count() + 1));
    new TapeRunner<>(drift, a, parameters).run(time, state, state, own);
    T[] all = a.zeros(variations.dimension());
    IntStream.range(0, own.length).forEach(k -> all[targets.get(k)] = own[k]);
    return all;
  }
}
