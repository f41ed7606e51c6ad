package org.onork.model.code;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Evaluation;
import org.onork.model.graph.Graph;
import org.onork.model.operation.NumberList;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.number.Arithmetic;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Memo;

/**
 * The constant part of a tape. A fraction made of literals and parameters is computed exactly, and
 * rounded once.
 */
final class Constants {
  final Tape tape;
  private final Number[] literals;
  private final @Nullable Place[] places;

  /** The constants that change with the parameters. */
  private final BitSet open = new BitSet();

  /**
   * The constants that the graph could not fold, because a parameter or a variation was in them.
   */
  private final BitSet foldable = new BitSet();

  private final Supplier<int[]> varying = Memo.lazy(() -> open.stream().toArray());
  private boolean folds;

  /** The values from the last call. Those that depend on no parameter are reused. */
  private volatile @Nullable Known<?> known;

  private record Known<T extends Number>(Arithmetic<T> arithmetic, List<T> values) {}

  Constants(Tape tape, int count) {
    this.tape = tape;
    literals = new Number[count];
    places = new Place[count];
  }

  /** A constant with a place is one that the user wrote, and that must be finite. */
  void add(int index, Graph graph, int node, @Nullable Place place) {
    literals[index] =
        graph.op(node) == Op.LITERAL ? graph.literals.get(graph.first(node)) : BigDecimal.ZERO;
    places[index] = place;
    open.set(index, graph.dependsOnParameter(node));
    foldable.set(index, graph.dependsOnParameter(node) || graph.dependsOnVariation(node));
    folds |= foldable.get(index) && graph.op(node).arity == 2;
  }

  int[] varying() {
    return varying.get();
  }

  boolean areFixed() {
    return open.isEmpty();
  }

  /** Computes all constants. In an arithmetic without NaN, one that is undefined is null. */
  @SuppressWarnings("unchecked") // The arithmetic settles the type of its numbers.
  <T extends Number> T[] in(Arithmetic<T> a, List<Number> parameters, boolean checked) {
    Known<?> last = known;
    boolean again = last != null && last.arithmetic.equals(a);
    T[] values =
        last != null && again
            ? ((Known<T>) last).values.toArray(a.zeros(0))
            : Arrays.copyOf(a.zeros(0), literals.length);
    @Nullable Exact[] exact = new Exact[folds ? literals.length : 0];
    Evaluation<T> evaluation = new Evaluation<>(a, values);
    for (int i = 0; i < values.length; i++) {
      Exact folded = folds && foldable.get(i) ? fold(i, parameters, exact) : null;
      if (!again || open.get(i)) {
        compute(
            a,
            i,
            evaluation,
            folded != null ? folded : tape.ops[i].arity == 0 ? given(i, parameters) : null,
            checked ? places[i] : null);
      }
    }
    if (!again && checked) {
      known = new Known<>(a, Arrays.asList(values.clone()));
    }
    return values;
  }

  private Number given(int index, List<Number> parameters) {
    return tape.ops[index] == Op.PARAMETER ? parameters.get(tape.firsts[index]) : literals[index];
  }

  private @Nullable Exact fold(int index, List<Number> parameters, @Nullable Exact[] exact) {
    Op op = tape.ops[index];
    IntFunction<@Nullable Exact> operand =
        i -> tape.ops[i] == Op.LITERAL ? Graph.exact(literals[i]) : exact[i];
    Exact value =
        op.arity == 0
            ? Graph.exact(given(index, parameters))
            : op.fold(operand.apply(tape.firsts[index]), operand.apply(tape.seconds[index]));
    exact[index] = value == null || op.arity == 0 ? value : Graph.exact(value);
    return value;
  }

  /** Gives a constant the number that is known for it, or else computes it from its operands. */
  private <T extends Number> void compute(
      Arithmetic<T> a,
      int index,
      Evaluation<T> values,
      @Nullable Number given,
      @Nullable Place place) {
    if (given instanceof NumberList list && !list.suits(a)) {
      throw new BadInput(
          "The precision "
              + a
              + " has too few digits to count the rows of a table. Take a wider one.");
    }
    ArithmeticException failure = null;
    if (given == null) {
      values.compute(index, tape.ops[index], tape.firsts[index], tape.seconds[index]);
      failure = values.takeFailure();
    } else {
      try {
        values.set(index, tape.ops[index] == Op.PI ? a.pi() : a.of(given));
      } catch (ArithmeticException e) {
        values.set(index, null);
        failure = e;
      }
    }
    T value = values.get(index);
    if (place != null && value == null) {
      String cause = failure == null ? "undefined" : String.valueOf(failure.getMessage());
      throw place.mistake(
          "This constant is not finite: "
              + cause.toLowerCase(Locale.ROOT).replace("biginteger ", "")
              + ".");
    }
    if (place != null && value != null && !a.isFinite(value)) {
      throw place.mistake(
          "This constant is not finite in the precision " + a + ": it is undefined, or too large.");
    }
  }
}
