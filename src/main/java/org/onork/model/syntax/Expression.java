package org.onork.model.syntax;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A parsed expression in postfix order, so that nothing that reads it needs recursion.
 *
 * @param items each an {@link Op}, a BigDecimal or a {@link Name}
 * @param offsets where each item stands in the text
 */
public record Expression(Place start, List<Object> items, IntUnaryOperator offsets) {
  /**
   * A use of a name.
   *
   * @param argument the t of y(t), if it was written so
   */
  public record Name(String word, int primes, @Nullable String argument) {
    public String spelled() {
      return word + "'".repeat(primes);
    }
  }

  public Place place(int item) {
    return new Place(start.text(), offsets.applyAsInt(item));
  }
}
