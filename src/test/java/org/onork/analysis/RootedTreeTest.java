package org.onork.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RootedTreeTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1", "2, 1", "3, 2", "4, 4", "5, 9", "6, 20", "7, 48", "8, 115", "9, 286", "10, 719"
  })
  void treesAreCountedAsCayleyCountedThem(int order, int count) {
    List<RootedTree> trees = RootedTree.ofOrder(order);
    long factorial = LongStream.rangeClosed(1, order).reduce(1, (p, q) -> p * q);
    assertThat(trees.stream().map(RootedTree::toString).distinct()).hasSize(count);
    assertThat(trees.stream().mapToLong(RootedTree::labellings).sum()).isEqualTo(factorial / order);
    assertThat(trees.stream().mapToLong(tree -> factorial / tree.symmetry()).sum())
        .isEqualTo((long) Math.pow(order, order - 1));
  }

  @Test
  void theTreesOfOrderFourReadAsInTheTextbooks() {
    assertThat(
            RootedTree.ofOrder(4).stream()
                .map(tree -> tree + " " + tree.differential() + ": " + tree.condition()))
        .containsExactly(
            "[ttt] f'''(f, f, f): sum b_i c_i^3 = 1/4",
            "[t[t]] f''(f, f'f): sum b_i c_i a_ij c_j = 1/8",
            "[[tt]] f'f''(f, f): sum b_i a_ij c_j^2 = 1/12",
            "[[[t]]] f'f'f'f: sum b_i a_ij a_jk c_k = 1/24");
  }
}
