package org.onork.cli.options;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Cells;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.Solver;
import org.onork.support.Logs;
import org.onork.support.ToleranceLimits;

/**
 * The tolerances of a run with adaptive steps.
 *
 * @param absolute null if it follows the size of each component
 */
public record Tolerance(Number relative, @Nullable Number absolute) {
  public Solver applyTo(Solver solver) {
    return absolute == null
        ? solver.withTolerance(relative)
        : solver.withTolerance(relative, absolute);
  }

  /** About how many digits the looser of the two tolerances asks for. */
  public int digits(Arithmetic<?> arithmetic) {
    BigDecimal used = relativeIn(arithmetic);
    return (int) -Logs.decimal(absolute == null ? used : used.max(decimal(absolute)));
  }

  public String relativeText(Arithmetic<?> arithmetic) {
    return brief(relativeIn(arithmetic));
  }

  public Optional<String> absoluteText() {
    return Optional.ofNullable(absolute).map(given -> brief(decimal(given)));
  }

  /** The solver raises a relative tolerance that its arithmetic cannot resolve. */
  private BigDecimal relativeIn(Arithmetic<?> arithmetic) {
    BigDecimal roundoffs = BigDecimal.valueOf(ToleranceLimits.LEAST_ROUNDOFFS);
    return decimal(relative).max(decimal(arithmetic.unitRoundoff()).multiply(roundoffs));
  }

  private static BigDecimal decimal(Number value) {
    return decimal(value, holder(value));
  }

  private static <T extends Number> BigDecimal decimal(Number value, Arithmetic<T> a) {
    return a.toBigDecimal(a.of(value));
  }

  private static String brief(BigDecimal value) {
    return Cells.number(value.round(new MathContext(6)), holder(value));
  }

  /** An arithmetic whose range holds the value. Double is preferred, as Apfloat is slow to load. */
  private static Arithmetic<?> holder(Number value) {
    return value.doubleValue() > Double.MIN_NORMAL ? Arithmetics.DOUBLE : Arithmetics.QUAD;
  }
}
