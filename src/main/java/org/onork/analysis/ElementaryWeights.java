package org.onork.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.onork.method.Stage;

/**
 * The weight of each stage for each tree, in some kind of number. A value stage has the product of
 * its row applied to the subtrees; a derivative stage has that product's derivative.
 */
final class ElementaryWeights<N> {
  record Ring<N>(N zero, N one, BinaryOperator<N> plus, BinaryOperator<N> times) {}

  private final Ring<N> ring;
  private final List<Stage> stages;
  private final List<List<N>> rows;
  private final Map<RootedTree, List<N>> weights = new HashMap<>();
  private final Map<RootedTree, List<N>> applied = new HashMap<>();

  /** The rows are the stages' coefficients, as numbers of the ring. */
  ElementaryWeights(Ring<N> ring, List<Stage> stages, List<List<N>> rows) {
    this.ring = ring;
    this.stages = stages;
    this.rows = rows;
  }

  /** Φ of the formula with these weights. */
  N of(List<N> formula, RootedTree tree) {
    return dot(formula, weights(tree));
  }

  /** Φ of the trees without a branch, from order 1 to the number of stages. */
  List<N> ofChains(List<N> formula) {
    List<N> sums = new ArrayList<>();
    for (List<N> chain = weights(RootedTree.ofOrder(1).get(0));
        sums.size() < stages.size();
        chain = apply(chain)) {
      sums.add(dot(formula, chain));
    }
    return sums;
  }

  private List<N> weights(RootedTree tree) {
    List<N> known = weights.get(tree);
    if (known == null) {
      List<List<N>> factors = tree.subtrees().stream().map(this::applied).toList();
      known = IntStream.range(0, stages.size()).mapToObj(stage -> weight(stage, factors)).toList();
      weights.put(tree, known);
    }
    return known;
  }

  private N weight(int stage, List<List<N>> factors) {
    int at = stages.get(stage) instanceof Stage.Derivative derivative ? derivative.at() : stage;
    N product = ring.one;
    N derivative = ring.zero;
    for (List<N> factor : factors) {
      if (at != stage) {
        derivative =
            ring.plus.apply(
                ring.times.apply(derivative, factor.get(at)),
                ring.times.apply(product, factor.get(stage)));
      }
      product = ring.times.apply(product, factor.get(at));
    }
    return at == stage ? product : derivative;
  }

  private List<N> applied(RootedTree tree) {
    List<N> known = applied.get(tree);
    if (known == null) {
      known = apply(weights(tree));
      applied.put(tree, known);
    }
    return known;
  }

  private List<N> apply(List<N> vector) {
    return rows.stream().map(row -> dot(row, vector)).toList();
  }

  private N dot(List<N> row, List<N> vector) {
    N sum = ring.zero;
    for (int j = 0; j < row.size(); j++) {
      if (!row.get(j).equals(ring.zero)) {
        sum = ring.plus.apply(sum, ring.times.apply(row.get(j), vector.get(j)));
      }
    }
    return sum;
  }
}
