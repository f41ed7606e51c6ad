package org.onork.study.measure;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;

/**
 * A quantity that the equations conserve.
 *
 * @param value gives null where the quantity is undefined
 */
public record Invariant(String name, Function<State, @Nullable BigDecimal> value) {
  /** Evaluating an invariant must not add to the drift of a run in double-double. */
  private static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(50);

  /** Returns one invariant for each of some expressions, which are parted by commas. */
  public static List<Invariant> of(Model model, String expressions) {
    Columns columns = model.columns(expressions);
    return IntStream.range(0, columns.names().size())
        .mapToObj(
            k ->
                new Invariant(
                    columns.names().get(k),
                    state -> {
                      Apfloat value = columns.at(state, WIDE).get(k);
                      return value == null ? null : WIDE.toBigDecimal(value);
                    }))
        .toList();
  }

  /** Returns the change from one state to another, or NaN. */
  double change(State from, State to) {
    BigDecimal before = value.apply(from);
    BigDecimal after = value.apply(to);
    return before == null || after == null ? Double.NaN : after.subtract(before).doubleValue();
  }
}
