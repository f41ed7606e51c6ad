package org.onork.cli.options;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Cells;
import org.onork.model.Columns;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.ode.State;
import org.onork.study.ConfirmedSolution;
import org.onork.study.CorrectDigits;

/** The values that are shown of a model's states: the chosen columns, or else the components. */
public final class Selection {
  private final Model model;
  private final @Nullable String expressions;
  private final @Nullable Columns columns;

  /** Without expressions, the components are selected. */
  public Selection(Model model, @Nullable String expressions) {
    this.model = model;
    this.expressions = expressions;
    columns = expressions == null ? null : model.columns(expressions);
  }

  /** The same selection from a model with other constants. */
  public Selection of(Model other) {
    return new Selection(other, expressions);
  }

  /** Returns this selection, with those of some further columns that it lacks. */
  public Selection including(List<String> wanted) {
    List<String> lacking =
        wanted.stream().distinct().filter(name -> !names().contains(name)).toList();
    return lacking.isEmpty()
        ? this
        : new Selection(
            model,
            Objects.requireNonNullElseGet(expressions, () -> String.join(",", names()))
                + ","
                + String.join(",", lacking));
  }

  /** Returns whether columns were chosen, and not just the components. */
  public boolean hasColumns() {
    return columns != null;
  }

  public List<String> names() {
    return columns == null ? model.names() : columns.names();
  }

  /** The time and the values, as the cells of a row. */
  public <T extends Number> List<String> cells(State state, Arithmetic<T> a) {
    return columns == null ? Cells.row(state, a) : Cells.row(state, columns.at(state, a), a);
  }

  /** The values for a plot, with NaN for each that is undefined. */
  public double[] values(State state, Arithmetic<?> arithmetic) {
    return columns == null
        ? state.values()
        : columns.at(state, arithmetic).stream()
            .mapToDouble(value -> value == null ? Double.NaN : value.doubleValue())
            .toArray();
  }

  /** Runs a search for correct digits in the components and in the columns. */
  public ConfirmedSolution confirm(CorrectDigits search) {
    return (columns == null ? search : search.withColumns(columns)).solve(model);
  }
}
