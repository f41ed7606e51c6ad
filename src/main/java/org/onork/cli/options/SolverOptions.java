package org.onork.cli.options;

import static java.util.Optional.ofNullable;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.method.Methods;
import org.onork.model.Model;
import org.onork.number.Arithmetics;
import org.onork.solver.Offset;
import org.onork.solver.Solver;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Option;

/** The options that make up a solver. */
public final class SolverOptions {
  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = Choices.OfMethods.class,
      description =
          "Use this method, given by its name or as a file. The default is auto, which chooses one."
              + " With fixed steps it is RKD6.")
  public @Nullable String method;

  @Option(
      names = "--precision",
      paramLabel = "P",
      completionCandidates = Choices.OfPrecisions.class,
      description =
          "Compute in double (the default), dd (double-double), quad, hex6, hex14, hex28, or with"
              + " this number of decimal digits.")
  @Nullable String precision;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description =
          "Compute N significant digits, and confirm them with a second run. The precision and the"
              + " tolerance are then chosen for you.")
  @Nullable String digits;

  @Option(names = "--steps", paramLabel = "N", description = "Take N steps of equal size.")
  @Nullable String steps;

  @Option(names = "--step", paramLabel = "H", description = "Take fixed steps of this size.")
  @Nullable String step;

  @Option(
      names = "--tol",
      paramLabel = "X",
      description =
          "Set the tolerance of adaptive steps, relative to the size of each component. The default"
              + " is 1e-10 in double, and smaller in wider precisions.")
  @Nullable String tolerance;

  @Option(
      names = "--rtol",
      paramLabel = "X",
      description = "Set the relative tolerance. Use it together with --atol.")
  @Nullable String relative;

  @Option(
      names = "--atol",
      paramLabel = "X",
      description = "Set an absolute tolerance. By default it follows the size of each component.")
  @Nullable String absolute;

  @Option(
      names = "--first-step",
      paramLabel = "H",
      description = "Set the size of the first adaptive step. By default it is estimated.")
  @Nullable String firstStep;

  @Option(
      names = "--max-step",
      paramLabel = "H",
      description = "Keep adaptive steps at or below this size.")
  @Nullable String maxStep;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Fail after N adaptive steps. The default budget is a million.")
  @Nullable String maxSteps;

  @Option(
      names = "--epsilon",
      paramLabel = "RULE",
      description =
          "Set the offset of the finite differences in the RKN methods: paper for Ono's rule,"
              + " scaled for one that follows the problem's time scale, or a number. The default is"
              + " scaled, but paper for RKN5 and RKN6 with fixed steps.")
  @Nullable String offset;

  @Option(
      names = "--compensated",
      description = "Update the state by compensated summation, which reduces rounding errors.")
  boolean compensated;

  /**
   * Reads the numbers of the options in the arithmetic of the run. With --digits that is not known
   * yet, so they are read in one that is wide enough for any run.
   */
  public Numbers numbers(Model model) {
    return new Numbers(
        model,
        digits == null
            ? Arithmetics.named(Objects.requireNonNullElse(precision, "double"))
            : Arithmetics.digits(Math.min(20_000, 2 * digits(model) + 1000)));
  }

  /** The number of digits to confirm, or 0 without --digits. */
  public int digits(Model model) {
    Numbers numbers = new Numbers(model, Arithmetics.DOUBLE);
    return digits == null ? 0 : (int) Math.min(1_000_000_000, numbers.count("--digits", digits));
  }

  public boolean hasFixedSteps() {
    return steps != null || step != null;
  }

  public Solver solver(Numbers numbers, Consumer<String> warnings) {
    refuseConflicts();
    Solver solver =
        Solver.of(method == null ? Methods.Auto : MethodArguments.method(method, warnings));
    Tolerance given = tolerance(solver, numbers).orElse(null);
    if (given != null) {
      solver = given.applyTo(solver);
    }
    if (!hasFixedSteps() && !solver.method().isAdaptive()) {
      throw new BadInput(
          solver.method()
              + " has no error estimate, so it needs fixed steps. Give --steps or --step.");
    }
    if (steps != null) {
      solver = solver.withSteps(numbers.count("--steps", steps));
    }
    if (step != null) {
      solver = solver.withStepSize(numbers.of("--step", step));
    }
    return withTheRest(solver, numbers, warnings);
  }

  private Solver withTheRest(Solver stepped, Numbers numbers, Consumer<String> warnings) {
    Solver solver = stepped;
    if (firstStep != null) {
      solver = solver.withFirstStep(numbers.of("--first-step", firstStep));
    }
    if (maxStep != null) {
      solver = solver.withMaxStep(numbers.of("--max-step", maxStep));
    }
    if (maxSteps != null) {
      solver = solver.withMaxSteps(numbers.count("--max-steps", maxSteps));
    }
    if (offset != null) {
      solver = solver.withOffset(offset(offset, numbers));
      if (!solver.method().usesDifferences()) {
        warnings.accept(
            (solver.method().equals(Methods.Auto) ? "The default method" : solver.method())
                + " takes no difference, so --epsilon changes nothing. It is for the RKN methods.");
      }
    }

    return compensated ? solver.withCompensatedSummation() : solver;
  }

  private void refuseConflicts() {
    if (steps != null && step != null) {
      throw new BadInput("Give --steps or --step, not both.");
    }

    if (digits != null
        && Stream.of(precision, steps, step, tolerance, relative, absolute)
            .anyMatch(Objects::nonNull)) {
      throw new BadInput(
          "--digits chooses the precision and the steps, so it cannot go with --precision, --steps,"
              + " --step, --tol, --rtol or --atol.");
    }
    boolean adaptive =
        Stream.of(tolerance, relative, absolute, firstStep, maxStep).anyMatch(Objects::nonNull);
    if (adaptive && hasFixedSteps()) {
      throw new BadInput(
          (steps != null ? "--steps" : "--step")
              + " fixes the steps, so it cannot go with --tol, --rtol, --atol, --first-step or"
              + " --max-step.");
    }
  }

  /** The tolerances that the options amount to, or empty with fixed steps. */
  public Optional<Tolerance> tolerance(Solver solver, Numbers numbers) {
    if (!solver.method().isAdaptive() || hasFixedSteps()) {
      return Optional.empty();
    }
    Number usual = solver.defaultTolerance(numbers.arithmetic());
    Optional<Number> both = ofNullable(tolerance).map(text -> numbers.of("--tol", text));
    Optional<Number> rtol =
        ofNullable(relative).map(text -> numbers.of("--rtol", text)).or(() -> both);
    Optional<Number> atol =
        ofNullable(absolute).map(text -> numbers.of("--atol", text)).or(() -> both);
    if (rtol.isEmpty() && atol.isEmpty()) {
      return Optional.of(new Tolerance(usual, null));
    }
    if (absolute == null
        && (tolerance == null || relative == null)
        && (relative == null || isPositive(rtol.orElseThrow()))) {
      return Optional.of(new Tolerance(rtol.orElseThrow(), null));
    }
    // The default for the one that is left out must not undo a tighter one that is given.
    Number given = rtol.or(() -> atol).orElseThrow();
    Number other =
        given.doubleValue() > 0 && given.doubleValue() < usual.doubleValue() ? given : usual;
    return Optional.of(new Tolerance(rtol.orElse(other), atol.orElse(other)));
  }

  private static boolean isPositive(Number value) {
    return value.doubleValue() > 0 || Arithmetics.QUAD.of(value).signum() > 0;
  }

  private static Offset offset(String rule, Numbers numbers) {
    Map<String, Offset> rules = Map.of("paper", Offset.PAPER, "scaled", Offset.SCALED);
    try {
      return ofNullable(rules.get(rule.toLowerCase(Locale.ROOT)))
          .orElseGet(() -> Offset.of(numbers.of("--epsilon", rule)));
    } catch (BadInput e) {
      throw rule.matches("\\p{L}+")
          ? new BadInput(
              "--epsilon takes paper, scaled or a number. "
                  + Names.unknown("rule", rule, new TreeSet<>(rules.keySet())),
              e)
          : e;
    }
  }
}
