package org.onork.study.digits;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.Columns;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Observer;
import org.onork.ode.Occurrence;
import org.onork.ode.Solution;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.solver.Solver;

/**
 * One run of the search for correct digits.
 *
 * @param digits those of the tolerance
 * @param probes the states at evenly spaced times, which tell how far two runs stay together
 * @param peaks the largest size of each component, and then of each column
 */
public record Trial(
    int digits,
    Arithmetic<?> arithmetic,
    Solution solution,
    List<State> probes,
    List<BigDecimal> peaks,
    @Nullable Columns columns) {
  static final int PROBES = 64;

  /** Double-double loses digits below this size, and then flushes to zero without a word. */
  private static final double UNDERFLOW = 1e-250;

  static Trial run(
      Solver solver,
      InitialValueProblem<?, ?> problem,
      int digits,
      @Nullable Columns columns,
      Observer<Step> pace) {
    Watch watch = new Watch(problem);
    Solution solution = solver.solve(problem, step -> pace.observe(step) && watch.observe(step));
    Trial trial =
        new Trial(
            digits,
            problem.arithmetic(),
            solution,
            watch.probes,
            new ArrayList<>(List.of(watch.peaks)),
            columns);
    if (columns != null) {
      // A column that is zero throughout, as the drift of an invariant is, has no size of its own.
      BigDecimal floor = Collections.min(trial.peaks).min(BigDecimal.ONE);
      columns.names().forEach(name -> trial.peaks.add(floor));
      for (State state :
          Stream.concat(watch.probes.stream(), solution.states().stream()).toList()) {
        BigDecimal[] cells = trial.row(state);
        IntStream.range(watch.peaks.length, trial.peaks.size())
            .forEach(i -> trial.peaks.set(i, trial.peaks.get(i).max(cells[i + 1].abs())));
      }
    }
    return trial;
  }

  /**
   * The cells of a row, with those of the columns after them. One that is undefined counts as zero.
   */
  private BigDecimal[] row(State state) {
    return columns == null
        ? cells(state)
        : Stream.concat(Arrays.stream(cells(state)), columnCells(columns, state, arithmetic))
            .toArray(BigDecimal[]::new);
  }

  private static <T extends Number> Stream<BigDecimal> columnCells(
      Columns columns, State state, Arithmetic<T> a) {
    return columns.at(state, a).stream()
        .map(value -> value == null ? BigDecimal.ZERO : a.toBigDecimal(value));
  }

  /** The cells of one of the reported states, which has this place among them. */
  BigDecimal[] cells(State state, int place) {
    return place < solution.states().size() ? row(state) : cells(state);
  }

  /** The rows, then the events, and last the end. */
  List<State> reported() {
    return Stream.of(
            solution.states().stream(),
            solution.events().stream().map(Occurrence::state),
            Stream.of(solution.last()))
        .flatMap(states -> states)
        .toList();
  }

  /** The time and then the values. */
  BigDecimal[] cells(State state) {
    return cells(state, arithmetic);
  }

  private static <T extends Number> BigDecimal[] cells(State state, Arithmetic<T> a) {
    return Stream.concat(Stream.of(state.time(a)), Arrays.stream(state.values(a)))
        .map(a::toBigDecimal)
        .toArray(BigDecimal[]::new);
  }

  /** Whether the run has ended early, since its numbers left the range of double-double. */
  boolean hasUnderflowed() {
    return solution.status() == Solution.Status.STOPPED;
  }

  private static final class Watch implements Observer<Step> {
    final List<State> probes = new ArrayList<>();
    final BigDecimal[] peaks;
    private final InitialValueProblem<?, ?> problem;

    Watch(InitialValueProblem<?, ?> problem) {
      this.problem = problem;
      peaks = new BigDecimal[problem.dimension()];
      Arrays.fill(peaks, BigDecimal.ZERO);
    }

    @Override
    public boolean observe(Step step) {
      probe(step, problem);
      boolean bounded = problem.arithmetic().hasNaN();
      BigDecimal[] cells = bounded ? null : cells(step.end(), Arithmetics.HEX6);
      for (int i = 0; i < peaks.length; i++) {
        double size = Math.abs(step.end().value(i));
        if (bounded && size > 0 && size < UNDERFLOW) {
          return false;
        }
        if (cells != null) {
          peaks[i] = peaks[i].max(cells[i + 1].abs());
        } else if (size > peaks[i].doubleValue()) {
          peaks[i] = BigDecimal.valueOf(2 * size);
        }
      }
      return true;
    }

    private <T extends Number> void probe(Step step, InitialValueProblem<T, ?> of) {
      Arithmetic<T> a = of.arithmetic();
      T span = a.subtract(of.end(), of.start());
      while (probes.size() < PROBES) {
        T time = a.add(of.start(), a.multiply(span, a.of((probes.size() + 0.5) / PROBES)));
        if (a.signum(span) * a.compare(time, step.end().time(a)) > 0) {
          return;
        }
        probes.add(step.at(time));
      }
    }
  }
}
