package org.onork.model.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.onork.model.code.Tape;
import org.onork.model.operation.Op;

/**
 * The recurrences for any one order k ≥ 1, as a single tape. Its length does not depend on the
 * degree, so even a large system can be compiled.
 *
 * <p>Cauchy's product Σ x_j y_(k−j) has two terms with a factor of order k, and these are in the
 * tape. The inner terms, for 0 &lt; j &lt; k, come from earlier orders alone. So they are summed
 * beforehand, for all products in one loop, and are inputs here.
 *
 * <p>The tape's state holds the plain value of each row. Its direction holds the inner sums, then
 * order k of the integrated rows, and then k, 1/k and 1/(k + 1). Its outputs are order k of the
 * first factors, then of the second ones, and then order k + 1 of the integrated rows.
 */
final class NextOrder {
  /** The number of products that have inner terms. */
  final int products;

  /** The integrated rows, which are those of the state and then that of the time. */
  final int integrated;

  final Tape tape;

  /** For each integrated row, the row of its slope. */
  final int[] slopes;

  private final SeriesProgram program;
  private final Terms terms;
  private final int[] newest;
  private final List<Integer> firstFactors = new ArrayList<>();
  private final List<Integer> secondFactors = new ArrayList<>();

  NextOrder(SeriesProgram program) {
    this.program = program;
    terms = new Terms(program.graph.copy());
    List<Recurrence> integrations =
        program.recurrences.stream()
            .filter(NextOrder::integrates)
            .sorted(Comparator.comparingInt(Recurrence::row))
            .toList();
    List<Recurrence> others =
        program.recurrences.stream().filter(rule -> !integrates(rule)).toList();
    integrated = integrations.size();
    slopes = integrations.stream().mapToInt(rule -> rule.y().row()).toArray();
    products = (int) others.stream().filter(NextOrder::hasInnerTerms).count();
    newest = new int[program.nodes.size()];
    Arrays.fill(newest, Terms.ZERO);
    for (int i = 0; i < integrated; i++) {
      newest[integrations.get(i).row()] = input(products + i);
    }
    others.forEach(rule -> newest[rule.row()] = coefficient(rule));
    int ratio = terms.times(plain(program.scale), input(products + integrated + 2));
    tape =
        terms.tape(
            Stream.of(
                    firstFactors.stream().map(row -> newest[row]),
                    secondFactors.stream().map(row -> newest[row]),
                    Arrays.stream(slopes).mapToObj(row -> terms.times(ratio, newest[row])))
                .flatMap(part -> part)
                .mapToInt(node -> node));
  }

  private static boolean integrates(Recurrence rule) {
    return rule.scaling() == Recurrence.Scaling.INTEGRATED;
  }

  private static boolean hasInnerTerms(Recurrence rule) {
    return rule.x().most() > 0 && rule.y().most() > 0;
  }

  private int input(int index) {
    return terms.graph.leaf(Op.DIRECTION, index);
  }

  private int plain(int row) {
    int node = program.nodes.get(row);
    return row != program.scale && terms.graph.op(node) == Op.LITERAL
        ? node
        : terms.graph.leaf(Op.STATE, row);
  }

  private int coefficient(Recurrence rule) {
    int sum = Terms.ZERO;
    if (hasInnerTerms(rule)) {
      sum = input(firstFactors.size());
      firstFactors.add(rule.x().row());
      secondFactors.add(rule.y().row());
    }
    sum = terms.plus(sum, terms.plus(outer(rule.x(), rule.y()), outer(rule.y(), rule.x())));
    int ratio =
        switch (rule.scaling()) {
          case WEIGHTED -> input(products + integrated);
          case AVERAGED -> input(products + integrated + 1);
          case PLAIN, INTEGRATED -> terms.graph.literal(1);
        };
    return terms.complete(rule, sum, row -> newest[row], ratio, this::plain);
  }

  /** The product of one factor's plain value and the other's newest coefficient. */
  private int outer(Recurrence.Factor first, Recurrence.Factor second) {
    return first.least() == 0 && second.most() > 0
        ? terms.times(plain(first.row()), newest[second.row()])
        : Terms.ZERO;
  }
}
