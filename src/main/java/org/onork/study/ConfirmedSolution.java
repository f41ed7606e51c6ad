package org.onork.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.number.Arithmetic;
import org.onork.ode.Occurrence;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Statistics;
import org.onork.ode.Stretch;
import org.onork.ode.Warning;
import org.onork.study.digits.Confirmation;

/**
 * A solution whose values are rounded to the digits that two runs have confirmed. Its statistics
 * are those of the last run.
 */
public final class ConfirmedSolution implements Solution {
  private final Confirmation found;
  private final Solution run;

  ConfirmedSolution(Confirmation found) {
    this.found = found;
    run = found.trial().solution();
  }

  /** Returns the significant digits that are confirmed in every value. */
  public int digits() {
    return found.digits();
  }

  /** Returns why fewer digits are confirmed than were asked for; empty if all are. */
  public Optional<String> shortfall() {
    return found.shortfall();
  }

  /** Returns the arithmetic of the last run. */
  public Arithmetic<?> arithmetic() {
    return found.trial().arithmetic();
  }

  /** Returns the relative tolerance of the last run. */
  public BigDecimal tolerance() {
    return BigDecimal.valueOf(1, found.trial().digits());
  }

  /** Returns the values of one of this solution's states, each with just the confirmed digits. */
  public List<BigDecimal> values(State state) {
    Arithmetic<Apfloat> a = Confirmation.arithmeticFor(digits());
    return Arrays.stream(state.values(a))
        .map(value -> a.toBigDecimal(value).stripTrailingZeros())
        .map(
            value ->
                value.signum() == 0
                    ? value
                    : value.setScale(
                        value.scale() + Math.max(0, digits() - value.precision()),
                        RoundingMode.UNNECESSARY))
        .toList();
  }

  @Override
  public Status status() {
    return run.status();
  }

  @Override
  public State last() {
    return found.states().get(found.states().size() - 1);
  }

  @Override
  public List<State> states() {
    Arithmetic<Apfloat> a = Confirmation.arithmeticFor(digits());
    return new AbstractList<>() {
      @Override
      public State get(int index) {
        State row = found.states().get(Objects.checkIndex(index, size()));
        return State.of(a, row.time(a), Arrays.copyOf(row.values(a), run.last().dimension()));
      }

      @Override
      public int size() {
        return run.states().size();
      }
    };
  }

  /**
   * Returns the confirmed columns of a row, with null for each that is undefined. If none were
   * asked for, they are the components.
   */
  public List<@Nullable BigDecimal> columns(int row) {
    List<@Nullable BigDecimal> values =
        new ArrayList<>(values(found.states().get(Objects.checkIndex(row, run.states().size()))));
    Columns columns = found.trial().columns();
    if (columns != null) {
      values.subList(0, run.last().dimension()).clear();
      List<?> defined = columns.at(run.states().get(row), arithmetic());
      IntStream.range(0, values.size())
          .filter(i -> defined.get(i) == null)
          .forEach(i -> values.set(i, null));
    }
    return values;
  }

  /** Always throws, since only the rows are confirmed. */
  @Override
  public State at(Number time) {
    throw new IllegalStateException(
        "Only the rows are confirmed. Ask for this time with Solver.withOutputAt.");
  }

  @Override
  public List<Occurrence> events() {
    int first = run.states().size();
    return IntStream.range(0, run.events().size())
        .mapToObj(i -> new Occurrence(run.events().get(i).event(), found.states().get(first + i)))
        .toList();
  }

  @Override
  public Statistics statistics() {
    return run.statistics();
  }

  @Override
  public List<Stretch> stretches() {
    return run.stretches();
  }

  @Override
  public List<String> warnings() {
    return found.warnings().stream().map(Warning::message).toList();
  }

  @Override
  public List<Warning> typedWarnings() {
    return List.copyOf(found.warnings());
  }

  @Override
  public String toString() {
    return status() + ": y(" + last().time() + ") = " + values(last());
  }
}
