package org.onork.solver.event;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * A small random model with an exact answer. The rates of x and y are piecewise constant, and z
 * integrates a piecewise linear rate. All numbers are multiples of a half, so ties are common.
 */
final class HybridModel {
  static final String[] NAMES = {"x", "y", "z"};
  private static final String[] RELATIONS = {"<", "<=", ">", ">=", "==", "!="};

  /** The number a + b p, where p is a parameter whose value is 0. */
  record Amount(BigFraction fixed, int perParameter) {
    BigFraction at(BigFraction p) {
      return fixed.add(p.multiply(perParameter));
    }

    @Override
    public String toString() {
      return "(" + fixed.doubleValue() + (perParameter == 0 ? "" : " + p") + ")";
    }
  }

  /** Compares x, y or, as variable −1, the time with level + speed · t. */
  record Comparison(int variable, String relation, Amount level, BigFraction speed) {
    boolean holds(int sign) {
      return sign < 0
          ? relation.startsWith("<") || "!=".equals(relation)
          : sign > 0
              ? relation.startsWith(">") || "!=".equals(relation)
              : relation.endsWith("=") && !"!=".equals(relation);
    }

    @Override
    public String toString() {
      return (variable < 0 ? "t" : NAMES[variable])
          + " "
          + relation
          + " "
          + level
          + (speed.equals(BigFraction.ZERO) ? "" : " + t/2");
    }
  }

  /** One comparison, or two that are joined. */
  record Condition(List<Comparison> parts, boolean and) {
    boolean holds(ToIntFunction<Comparison> signs) {
      Predicate<Comparison> holding = part -> part.holds(signs.applyAsInt(part));
      return and ? parts.stream().allMatch(holding) : parts.stream().anyMatch(holding);
    }

    @Override
    public String toString() {
      return parts.stream()
          .map(Object::toString)
          .collect(Collectors.joining(and ? " and " : " or "));
    }
  }

  /** A term if(condition, then, otherwise) of a rate. */
  record Choice(Condition condition, Amount then, Amount otherwise) {}

  /** An event, which has a condition or a time. Its target is −1 to record, and −2 to stop. */
  record Rule(
      String word, Condition condition, Amount time, int target, boolean adds, Amount value) {
    @Override
    public String toString() {
      String action =
          target == -2
              ? "stop"
              : target == -1
                  ? "record"
                  : NAMES[target] + " := " + (adds ? NAMES[target] + " + " : "") + value;
      return word + " " + (condition == null ? "t = " + time : condition) + ": " + action;
    }
  }

  final int direction;
  final BigFraction end;
  final List<List<Choice>> rates = new ArrayList<>();
  final List<Amount> initial = new ArrayList<>();
  final List<Rule> rules = new ArrayList<>();
  private final SplittableRandom random;

  HybridModel(long seed) {
    random = new SplittableRandom(seed);
    direction = random.nextInt(4) == 0 ? -1 : 1;
    end = new BigFraction(direction * 37, 8);
    for (int i = 0; i < NAMES.length; i++) {
      int last = Math.min(i, 1);
      rates.add(
          Stream.generate(
                  () ->
                      new Choice(
                          condition(last),
                          amount(-2, 3),
                          random.nextBoolean() ? amount(0, 0) : amount(-3, 2)))
              .limit(1 + random.nextInt(2))
              .toList());
      initial.add(amount(-1, 2));
    }
    Stream.generate(this::rule).limit(random.nextInt(5)).forEach(rules::add);
  }

  private Amount amount(int least, int most) {
    return new Amount(
        new BigFraction(random.nextInt(least, most + 1), 2), random.nextInt(14) == 0 ? 1 : 0);
  }

  private Amount time() {
    return direction > 0 ? amount(0, 8) : amount(-8, 0);
  }

  private Condition condition(int lastVariable) {
    Supplier<Comparison> comparison =
        () -> {
          int variable = random.nextInt(-1, lastVariable + 1);
          return new Comparison(
              variable,
              RELATIONS[random.nextInt(random.nextInt(4) == 0 ? 6 : 4)],
              variable < 0 ? time() : amount(-1, 3),
              variable >= 0 && random.nextInt(6) == 0 ? BigFraction.ONE_HALF : BigFraction.ZERO);
        };
    return new Condition(
        Stream.generate(comparison).limit(random.nextInt(4) == 0 ? 2 : 1).toList(),
        random.nextBoolean());
  }

  private Rule rule() {
    String word = List.of("when", "when", "when", "whenever", "at").get(random.nextInt(5));
    return new Rule(
        word,
        "at".equals(word) ? null : condition(1),
        time(),
        random.nextInt(12) == 0 ? -2 : random.nextInt(-1, 3),
        random.nextBoolean(),
        amount(-2, 2));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("p = 0; t = 0.." + end.doubleValue());
    for (int i = 0; i < NAMES.length; i++) {
      String factor = i == 2 ? "*(x + t)" : "";
      text.append("; ")
          .append(NAMES[i])
          .append("(0) = ")
          .append(initial.get(i))
          .append("; ")
          .append(NAMES[i])
          .append("' = ")
          .append(
              rates.get(i).stream()
                  .map(
                      term ->
                          "if("
                              + term.condition
                              + ", "
                              + term.then
                              + factor
                              + ", "
                              + term.otherwise
                              + ")")
                  .collect(Collectors.joining(" + ")));
    }
    rules.forEach(rule -> text.append("; ").append(rule));
    return text.toString();
  }
}
