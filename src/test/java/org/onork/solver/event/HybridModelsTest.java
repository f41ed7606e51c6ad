package org.onork.solver.event;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onork.method.Method;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.IntegrationException;
import org.onork.ode.Occurrence;
import org.onork.ode.Solution;
import org.onork.solver.ModelRuns;
import org.onork.solver.Solver;

/**
 * Random hybrid models against their exact answers. Set the system property {@code hybridModels} to
 * try more of them.
 */
class HybridModelsTest {
  private static final int COUNT = Integer.getInteger("hybridModels", 400);
  private static final List<Method> METHODS = ModelRuns.kinds().toList();
  private static final BigFraction OFFSET = new BigFraction(1, 1_000_000_000);
  private static final double CLOSE = 1e-6;

  private enum Verdict {
    NO_UNIQUE_ANSWER,
    RIGHT,
    REFUSED,
    WRONG
  }

  private static Optional<ExactHybridRun> exact(HybridModel model, BigFraction p) {
    try {
      return Optional.of(new ExactHybridRun(model, p));
    } catch (ExactHybridRun.NoAnswer none) {
      return Optional.empty();
    }
  }

  private static Solution solve(Model model, long seed) {
    Arithmetic<?> a =
        seed % 10 == 0
            ? Arithmetics.DOUBLE_DOUBLE
            : seed % 50 == 1 ? Arithmetics.QUAD : Arithmetics.DOUBLE;
    return Solver.of(METHODS.get((int) (seed / 10 % METHODS.size())))
        .withTolerance(a == Arithmetics.DOUBLE ? 1e-10 : 1e-20)
        .solve(model.problem(a));
  }

  private static boolean agree(double[] found, int from, IntToDoubleFunction expected, int count) {
    return IntStream.range(0, count)
        .allMatch(
            i ->
                Math.abs(found[from + i] - expected.applyAsDouble(i))
                    < CLOSE * (1 + Math.abs(found[from + i])));
  }

  private static Verdict states(HybridModel model, long seed) {
    return exact(model, BigFraction.ZERO)
        .map(
            exact -> {
              Solution found = solve(Model.parse(model.toString()), seed);
              double[] times =
                  found.events().stream().mapToDouble(event -> event.state().time()).toArray();
              return found.events().stream().map(Occurrence::event).toList().equals(exact.events)
                      && agree(times, 0, exact.times::get, times.length)
                      && agree(found.finalState(), 0, i -> exact.state[i].doubleValue(), 3)
                  ? Verdict.RIGHT
                  : Verdict.WRONG;
            })
        .orElse(Verdict.NO_UNIQUE_ANSWER);
  }

  /** A derivative exists where the differences from both sides agree. A stop would move the end. */
  private static Verdict sensitivities(HybridModel model, long seed) {
    List<ExactHybridRun> runs =
        Stream.of(OFFSET.negate(), BigFraction.ZERO, OFFSET)
            .flatMap(p -> exact(model, p).stream())
            .filter(run -> run.time.equals(model.end))
            .toList();
    if (runs.size() < 3) {
      return Verdict.NO_UNIQUE_ANSWER;
    }
    IntFunction<double[]> difference =
        k ->
            IntStream.range(0, 3)
                .mapToDouble(
                    i ->
                        runs.get(k + 1)
                            .state[i]
                            .subtract(runs.get(k).state[i])
                            .divide(OFFSET)
                            .doubleValue())
                .toArray();
    double[] right = difference.apply(1);
    if (!agree(difference.apply(0), 0, i -> right[i], 3)) {
      return Verdict.NO_UNIQUE_ANSWER;
    }
    return agree(
            solve(Model.parse(model.toString()).withSensitivities("p"), seed).finalState(),
            3,
            i -> right[i],
            3)
        ? Verdict.RIGHT
        : Verdict.WRONG;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noAnswerIsWrong(boolean ofSensitivities) {
    Map<Verdict, List<String>> verdicts = new EnumMap<>(Verdict.class);
    Arrays.stream(Verdict.values()).forEach(verdict -> verdicts.put(verdict, new ArrayList<>()));
    for (long seed = 0; seed < COUNT; seed++) {
      HybridModel model = new HybridModel(seed);
      try {
        verdicts
            .get(ofSensitivities ? sensitivities(model, seed) : states(model, seed))
            .add(seed + ": " + model);
      } catch (IntegrationException refusal) {
        verdicts.get(Verdict.REFUSED).add(seed + ": " + model + "\n" + refusal.getMessage());
      }
    }
    if (System.getProperty("hybridModels") != null) {
      verdicts.forEach((verdict, models) -> System.out.println(verdict + ": " + models.size()));
      Stream.of(Verdict.WRONG, Verdict.REFUSED)
          .forEach(
              verdict ->
                  verdicts.get(verdict).stream()
                      .sorted(Comparator.comparing(String::length))
                      .limit(5)
                      .forEach(model -> System.out.println(verdict + " " + model)));
    }
    assertThat(verdicts.get(Verdict.WRONG)).isEmpty();
    assertThat(verdicts.get(Verdict.REFUSED)).hasSizeLessThan(COUNT / 100);
    assertThat(verdicts.get(Verdict.RIGHT)).hasSizeGreaterThan(COUNT / 2);
  }
}
