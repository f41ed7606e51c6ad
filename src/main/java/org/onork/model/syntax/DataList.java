package org.onork.model.syntax;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.onork.model.operation.NumberList;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.support.BadInput;
import org.onork.support.Memo;
import org.onork.support.Names;

/**
 * A list that came from a file or from Java. It may be long, so its elements become statements only
 * where an index asks for one.
 */
public final class DataList {
  private static final int MOST_DIGITS = 1000;

  public final List<? extends Number> numbers;
  private final IntFunction<String> origins;
  private final Supplier<NumberList> forLookUp;

  /** Takes decimals or fractions, and the words that name the origin of each in a message. */
  public DataList(List<? extends Number> numbers, IntFunction<String> origins) {
    this.numbers = numbers;
    this.origins = origins;
    forLookUp = Memo.lazy(() -> new NumberList(numbers));
  }

  /** Copies a list that was given in Java. */
  public static DataList of(String name, List<? extends Number> given) {
    if (given.isEmpty()) {
      throw new BadInput("The list " + Names.quote(name) + " is empty.");
    }
    IntFunction<String> origins = k -> name + "[" + (k + 1) + "]";
    List<Number> numbers = new ArrayList<>(given.size());
    for (Number value : given) {
      boolean exact = value instanceof BigDecimal || value instanceof Exact;
      if (!exact && !Double.isFinite(value.doubleValue())) {
        throw new BadInput(origins.apply(numbers.size()) + " must be finite, not " + value + ".");
      }
      numbers.add(
          exact
              ? value
              : value instanceof Double || value instanceof Float
                  ? new BigDecimal(value.toString())
                  : Arithmetics.digits(MOST_DIGITS)
                      .toBigDecimal(Arithmetics.digits(MOST_DIGITS).of(value)));
    }
    return new DataList(numbers, origins);
  }

  /** Returns words such as "rain.csv, line 7" for an element. Elements count from 0 here. */
  public String origin(int element) {
    return origins.apply(element);
  }

  public NumberList forLookUp() {
    return forLookUp.get();
  }

  /** Returns the statement that gives this list a name. */
  public Statement.Listing named(String name, Place place) {
    return new Statement.Listing(new Definitions(name, place));
  }

  /** Returns the list that these statements define, if they are those of {@link #named}. */
  public static Optional<DataList> behind(List<? extends Statement> statements) {
    return statements instanceof Definitions definitions
        ? Optional.of(definitions.list())
        : Optional.empty();
  }

  private final class Definitions extends AbstractList<Statement.Definition> {
    private final String name;
    private final Place place;

    Definitions(String name, Place place) {
      this.name = name;
      this.place = place;
    }

    DataList list() {
      return DataList.this;
    }

    @Override
    public Statement.Definition get(int index) {
      return new Statement.Definition(
          new Statement.Target(place, name, List.of(Expression.of(index + 1, place)), 0),
          Expression.of(numbers.get(index), place),
          Loops.NONE);
    }

    @Override
    public int size() {
      return numbers.size();
    }
  }
}
