package org.onork.study.digits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apfloat.Apfloat;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.State;
import org.onork.ode.Warning;
import org.onork.report.Figures;

/**
 * What two runs agree on.
 *
 * @param states the rows, then the events, and last the end, each rounded to the digits. A row goes
 *     on with its columns
 * @param shortfall why there are fewer digits than were asked for
 */
public record Confirmation(
    Trial trial,
    int digits,
    List<State> states,
    List<Warning> warnings,
    Optional<String> shortfall) {
  /** A time that both runs share is exact, and keeps up to this many digits. */
  private static final int OF_A_TIME = 20;

  static Confirmation whole(Agreement found, int wanted) {
    return of(found, wanted, wanted, Optional.empty());
  }

  Confirmation with(Warning warning) {
    return new Confirmation(
        trial,
        digits,
        states,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
        shortfall);
  }

  static Confirmation partial(Agreement found, int wanted, String why) {
    int digits = (int) found.digits - Refinement.SPARE;
    String place =
        found.worst == null
            ? ", since the runs differ in their events. "
            : ", at the time " + Figures.of(found.worst.time(), 6) + ". ";
    if (digits < 1) {
      throw new IntegrationException(
          IntegrationException.Reason.UNCONFIRMED,
          "No digit could be confirmed" + place + why,
          found.fine.solution(),
          null);
    }
    return of(
        found,
        wanted,
        digits,
        Optional.of(
            "Only " + digits + " of the " + wanted + " digits could be confirmed" + place + why));
  }

  private static Confirmation of(
      Agreement found, int wanted, int digits, Optional<String> shortfall) {
    Arithmetic<Apfloat> a = arithmeticFor(digits);
    MathContext kept = new MathContext(digits, RoundingMode.HALF_EVEN);
    List<State> rough = found.coarse.reported();
    List<State> states = new ArrayList<>();
    for (State state : found.fine.reported()) {
      BigDecimal[] cells = found.fine.cells(state, states.size());
      found.zeros.get(states.size()).stream().forEach(column -> cells[column] = BigDecimal.ZERO);
      BigDecimal time = cells[0].round(new MathContext(OF_A_TIME + 5)).stripTrailingZeros();
      BigDecimal other =
          found.coarse.cells(rough.get(states.size()))[0].round(new MathContext(OF_A_TIME + 5));
      boolean exact =
          digits < OF_A_TIME && time.precision() <= OF_A_TIME && time.compareTo(other) == 0;
      states.add(
          State.of(
              a,
              a.of(exact ? time : cells[0].round(kept)),
              Arrays.stream(cells)
                  .skip(1)
                  .map(cell -> a.of(cell.round(kept)))
                  .toArray(Apfloat[]::new)));
    }
    List<Warning> warnings = new ArrayList<>(found.fine.solution().typedWarnings());
    int zeros = found.zeros.stream().mapToInt(BitSet::cardinality).sum();
    if (zeros > 0) {
      warnings.add(
          new Warning(
              Warning.Kind.TAKEN_FOR_ZERO,
              (zeros == 1 ? "One value is" : Figures.count(zeros) + " values are")
                  + " taken for zero: more digits only make it smaller, down to 1e-"
                  + (wanted + found.zeroDepth)
                  + " of its component's largest size."));
    }
    return new Confirmation(found.fine, digits, states, warnings, shortfall);
  }

  /** One that holds the rounded states exactly. */
  public static Arithmetic<Apfloat> arithmeticFor(int digits) {
    return Arithmetics.digits(Math.max(digits, OF_A_TIME));
  }
}
