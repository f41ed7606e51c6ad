package org.onork.model.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.onork.model.operation.Op;

/**
 * A parsed expression in postfix order, so that a long sum or product needs no recursion.
 *
 * @param items each an {@link Op}, a {@link Relation}, a number, or one of the records here
 * @param offsets where each item stands in the text
 */
public record Expression(Place start, List<Object> items, IntUnaryOperator offsets) {
  /**
   * A use of a name, such as k, x′, u[i] or gate(v, 2). What it refers to is decided later, when
   * all the names in the file are known.
   */
  public record Name(
      String word, int primes, List<Expression> indices, List<Expression> arguments) {
    public String spelled() {
      return word + "'".repeat(primes);
    }

    public boolean isScalar() {
      return indices.isEmpty();
    }

    public boolean isPlain() {
      return primes == 0 && indices.isEmpty() && arguments.isEmpty();
    }
  }

  public record Sum(Expression term, Loops loops) {}

  /**
   * An "and" or "or" whose left side is the preceding condition. The right side is evaluated only
   * if the left one leaves the result open.
   */
  public record Junction(boolean and, Expression right) {}

  /** A list in square brackets, as an argument. A column of a file is a {@link DataList}. */
  public record Bracketed(List<Expression> elements) {}

  /** The negation of the preceding condition. */
  public record Not() {}

  /** Stands for a number that is given only after the model has been compiled. */
  public record Parameter(int index) {}

  /** An expression of one item. */
  public static Expression of(Object only, Place place) {
    return new Expression(place, List.of(only), item -> place.offset());
  }

  public Place place(int item) {
    return new Place(start.text(), offsets.applyAsInt(item));
  }

  /** The name that this expression consists of, if it does. */
  public Optional<Name> name() {
    return items.size() == 1 && items.get(0) instanceof Name name
        ? Optional.of(name)
        : Optional.empty();
  }

  /** The word that this expression consists of, if it has no prime, index or argument. */
  public Optional<String> word() {
    return name().filter(Name::isPlain).map(Name::word);
  }

  /** Visits each use of a name, except those of the variables of sums within the expression. */
  public void forEachName(BiConsumer<Name, Place> visitor) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Name name) {
        visitor.accept(name, place(i));
        Stream.concat(name.indices.stream(), name.arguments.stream())
            .forEach(inner -> inner.forEachName(visitor));
      } else if (items.get(i) instanceof Bracketed list) {
        list.elements.forEach(inner -> inner.forEachName(visitor));
      } else if (items.get(i) instanceof Junction junction) {
        junction.right.forEachName(visitor);
      } else if (items.get(i) instanceof Sum sum) {
        Stream.concat(Stream.of(sum.term), sum.loops.expressions())
            .forEach(
                inner ->
                    inner.forEachName(
                        (name, place) -> {
                          if (!sum.loops.binds(name.word)) {
                            visitor.accept(name, place);
                          }
                        }));
      }
    }
  }
}
