package org.onork.solver.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.onork.solver.event.HybridModel.Choice;
import org.onork.solver.event.HybridModel.Comparison;
import org.onork.solver.event.HybridModel.Rule;

/** Solves a {@link HybridModel} in rational arithmetic, from one tie or crossing to the next. */
final class ExactHybridRun {
  private static final int MOST_MOMENTS = 150;

  /** The model has no unique answer, or its events do not end. */
  static final class NoAnswer extends RuntimeException {}

  final BigFraction[] state;
  final List<Integer> events = new ArrayList<>();
  final List<Double> times = new ArrayList<>();
  BigFraction time = BigFraction.ZERO;

  private final HybridModel model;
  private final BigFraction p;
  private final List<Comparison> comparisons = new ArrayList<>();
  private final BigFraction[] rates = {BigFraction.ZERO, BigFraction.ZERO};
  private boolean stopped;

  ExactHybridRun(HybridModel model, BigFraction p) {
    this.model = model;
    this.p = p;
    state = model.initial.stream().map(value -> value.at(p)).toArray(BigFraction[]::new);
    model.rates.forEach(
        terms -> terms.forEach(term -> comparisons.addAll(term.condition().parts())));
    model.rules.stream()
        .filter(rule -> rule.condition() != null)
        .forEach(rule -> comparisons.addAll(rule.condition().parts()));
    boolean[] before = null;
    for (int count = 0; ; count++) {
      act(before);
      if (stopped || time.equals(model.end)) {
        return;
      }
      before = truths(this::signAfter);
      advance();
      if (count > MOST_MOMENTS) {
        throw new NoAnswer();
      }
    }
  }

  private static int sign(BigFraction x) {
    return x.getNumerator().signum();
  }

  private BigFraction gap(Comparison c) {
    return (c.variable() < 0 ? time : state[c.variable()])
        .subtract(c.level().at(p))
        .subtract(c.speed().multiply(time));
  }

  /** Returns how fast the gap grows as the run goes on. */
  private BigFraction growth(Comparison c) {
    return (c.variable() < 0 ? BigFraction.ONE : rates[c.variable()])
        .subtract(c.speed())
        .multiply(model.direction);
  }

  private int signAfter(Comparison c) {
    return sign(gap(c)) != 0 ? sign(gap(c)) : sign(growth(c));
  }

  private boolean[] truths(ToIntFunction<Comparison> signs) {
    boolean[] truths = new boolean[model.rules.size()];
    for (int k = 0; k < truths.length; k++) {
      truths[k] =
          model.rules.get(k).condition() != null && model.rules.get(k).condition().holds(signs);
    }
    return truths;
  }

  private BigFraction rate(int i, ToIntFunction<Comparison> signs) {
    return model.rates.get(i).stream()
        .map(term -> (term.condition().holds(signs) ? term.then() : term.otherwise()).at(p))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** Finds the one rate that agrees with the conditions which it leads to, or else a slide. */
  private void chooseRate(int i) {
    List<Comparison> ties = parts(i).filter(c -> c.variable() == i && sign(gap(c)) == 0).toList();
    if (ties.stream().map(Comparison::speed).distinct().count() > 1) {
      throw new NoAnswer();
    }
    BigFraction speed = ties.isEmpty() ? BigFraction.ZERO : ties.get(0).speed();
    IntFunction<BigFraction> onSide = side -> rate(i, c -> ties.contains(c) ? side : signAfter(c));
    IntUnaryOperator heading = side -> model.direction * sign(onSide.apply(side).subtract(speed));
    List<BigFraction> possible =
        IntStream.of(-1, 0, 1)
            .filter(side -> heading.applyAsInt(side) == side)
            .mapToObj(onSide)
            .toList();
    // A comparison that drives a slide takes a mean value, also where another equation uses it.
    boolean shared =
        IntStream.range(i + 1, 3)
            .boxed()
            .flatMap(this::parts)
            .anyMatch(
                c ->
                    c.variable() == i
                        && sign(gap(c)) == 0
                        && ties.stream().anyMatch(tie -> isAlike(tie, c)));
    if (possible.size() > 1
        || (possible.isEmpty() && (shared || heading.applyAsInt(-1) == heading.applyAsInt(1)))) {
      throw new NoAnswer();
    }
    rates[i] = possible.isEmpty() ? speed : possible.get(0);
  }

  private static boolean isAlike(Comparison one, Comparison other) {
    return one.relation().replace("!", "=").equals(other.relation().replace("!", "="));
  }

  private Stream<Comparison> parts(int i) {
    return model.rates.get(i).stream().flatMap(term -> term.condition().parts().stream());
  }

  private boolean[] truthsAfter() {
    chooseRate(0);
    chooseRate(1);
    return truths(this::signAfter);
  }

  /** Lets the events of one moment act. There is no earlier truth at the start. */
  private void act(boolean[] before) {
    boolean[] on = truths(c -> sign(gap(c)));
    boolean[] after = truthsAfter();
    SortedSet<Integer> due = due(before, on, after);
    Set<Integer> quiet =
        new HashSet<>(before == null ? IntStream.range(0, on.length).boxed().toList() : due);
    while (!due.isEmpty() && !stopped) {
      Map<Comparison, Integer> signs =
          comparisons.stream().distinct().collect(Collectors.toMap(c -> c, c -> sign(gap(c))));
      due.forEach(this::apply);
      due.clear();
      boolean[] wasOn = on;
      boolean[] wasAfter = after;
      on = truths(c -> sign(gap(c)));
      after = truthsAfter();
      for (int k = 0; k < on.length; k++) {
        Rule rule = model.rules.get(k);
        boolean moved = hasMoved(rule, signs);
        boolean jumpsIn =
            "whenever".equals(rule.word()) && !wasAfter[k] && (after[k] || (on[k] && !wasOn[k]));
        if (moved ? jumpsIn : !on[k] && after[k] && !quiet.contains(k)) {
          due.add(k);
        }
        if (due.contains(k) || (moved && !"whenever".equals(rule.word()))) {
          quiet.add(k);
        }
      }
    }
  }

  private void apply(int k) {
    Rule rule = model.rules.get(k);
    if (events.size() > MOST_MOMENTS) {
      throw new NoAnswer();
    }
    if (rule.target() < 0 || !stopped) {
      events.add(k);
      times.add(time.doubleValue());
      stopped |= rule.target() == -2;
      if (rule.target() >= 0) {
        state[rule.target()] =
            rule.value().at(p).add(rule.adds() ? state[rule.target()] : BigFraction.ZERO);
      }
    }
  }

  private void advance() {
    BigFraction step =
        Stream.of(
                comparisons.stream()
                    .filter(c -> sign(growth(c)) != 0)
                    .map(c -> gap(c).divide(growth(c)).negate()),
                model.rules.stream()
                    .filter(rule -> rule.condition() == null)
                    .map(rule -> rule.time().at(p).subtract(time).multiply(model.direction)),
                Stream.of(model.end.subtract(time).abs()))
            .flatMap(distances -> distances)
            .filter(distance -> sign(distance) > 0)
            .min(Comparator.naturalOrder())
            .orElseThrow()
            .multiply(model.direction);
    BigFraction mean = state[0].add(time).add(rates[0].add(1).multiply(step).divide(2));
    for (Choice term : model.rates.get(2)) {
      state[2] =
          state[2].add(
              step.multiply(
                  term.condition().holds(this::signAfter)
                      ? term.then().at(p).multiply(mean)
                      : term.otherwise().at(p)));
    }
    Arrays.setAll(state, i -> i < 2 ? state[i].add(rates[i].multiply(step)) : state[i]);
    time = time.add(step);
  }

  private SortedSet<Integer> due(boolean[] before, boolean[] on, boolean[] after) {
    SortedSet<Integer> due = new TreeSet<>();
    for (int k = 0; k < on.length; k++) {
      Rule rule = model.rules.get(k);
      if (rule.condition() == null
          ? rule.time().at(p).equals(time)
          : before != null && ((!before[k] && on[k]) || (!on[k] && after[k]))) {
        due.add(k);
      }
    }
    return due;
  }

  private boolean hasMoved(Rule rule, Map<Comparison, Integer> signs) {
    return rule.condition() != null
        && rule.condition().parts().stream().anyMatch(c -> signs.get(c) != sign(gap(c)));
  }
}
