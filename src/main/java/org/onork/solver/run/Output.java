package org.onork.solver.run;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Observer;
import org.onork.ode.State;
import org.onork.solver.step.AcceptedStep;
import org.onork.solver.step.Clock;
import org.onork.solver.step.OutputTimes;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepping;
import org.onork.support.BadInput;

/** Picks the states that were asked for, and keeps them or hands them to an observer. */
final class Output<T extends Number, V> {
  private final List<State> kept = new ArrayList<>();
  private final Observer<State> sink;
  private final Arithmetic<T> a;
  private final Clock<T> clock;
  private final boolean eachStep;
  private final boolean chosenTimes;
  private final Iterator<T> times;
  private @Nullable T next;

  /** Whether the last row lies where the run stands. */
  private boolean hasEnd = true;

  Output(RunContext<T, V> run, @Nullable Observer<State> stream) {
    InitialValueProblem<T, ?> problem = run.problem();
    OutputTimes asked = run.settings().output();
    sink = stream == null ? kept::add : stream;
    a = problem.arithmetic();
    clock = run.clock();
    eachStep = asked instanceof OutputTimes.Steps || (asked == null && stream != null);
    chosenTimes = asked != null && !eachStep;
    if (asked instanceof OutputTimes.Every every) {
      times = spaced(problem, a.of(every.spacing()));
    } else {
      times =
          asked instanceof OutputTimes.At at
              ? listed(problem, at.times())
              : Collections.emptyIterator();
    }
    next = following();
  }

  /** Counts in decimal, so that three tenths come out as 0.3. */
  private Iterator<T> spaced(InitialValueProblem<T, ?> problem, T spacing) {
    long count =
        a.compare(problem.start(), problem.end()) == 0
            ? 0
            : new Grid<>(problem, new Stepping.Size(spacing)).count;
    T far = a.max(a.abs(problem.start()), problem.isEndless() ? spacing : a.abs(problem.end()));
    if (count > 1 && a.compare(a.add(far, spacing), far) == 0) {
      throw new BadInput("The spacing of the output is below the resolution of t.");
    }
    BigDecimal start = new BigDecimal(a.format(problem.start()));
    BigDecimal step =
        new BigDecimal(a.format(a.min(spacing, a.add(far, far))))
            .multiply(BigDecimal.valueOf(clock.direction));
    return LongStream.rangeClosed(0, count)
        .mapToObj(
            k -> k == count ? problem.end() : a.of(start.add(step.multiply(BigDecimal.valueOf(k)))))
        .iterator();
  }

  private Iterator<T> listed(InitialValueProblem<T, ?> problem, List<Number> given) {
    List<T> sorted = given.stream().map(a::of).sorted(clock::compare).toList();
    for (T time : sorted) {
      if (clock.isBefore(time, problem.start()) || clock.isBefore(problem.end(), time)) {
        throw new BadInput(
            String.format(
                "The output time %s lies outside the interval from %s to %s.",
                a.format(time), a.format(problem.start()), a.format(problem.end())));
      }
    }
    return sorted.iterator();
  }

  /** Each of these methods returns false, or a time, if the observer has had enough. */
  boolean begin(State initial) {
    while (next != null && !clock.isBefore(initial.time(a), next)) {
      next = following();
      if (!sink.observe(initial)) {
        return false;
      }
    }
    return !eachStep || sink.observe(initial);
  }

  boolean skipsPlannedStep() {
    return !eachStep && (next == null || clock.isBefore(clock.nextTime(), next));
  }

  @Nullable T take(AcceptedStep<T, V> step) {
    hasEnd = false;
    while (next != null && !clock.isBefore(step.endTime(), next)) {
      T time = next;
      next = following();
      hasEnd = !clock.isBefore(time, step.endTime());
      if (!sink.observe(hasEnd ? step.end() : step.at(time))) {
        return time;
      }
    }
    return !eachStep || sink.observe(step.end()) ? null : step.endTime();
  }

  /** Where an event stops the run, there is a last row even if that time was not chosen. */
  boolean atStop(State state) {
    return !chosenTimes || hasEnd || sink.observe(state);
  }

  boolean afterReset(State state) {
    return !eachStep || sink.observe(state);
  }

  List<State> kept() {
    return Collections.unmodifiableList(kept);
  }

  private @Nullable T following() {
    return times.hasNext() ? times.next() : null;
  }
}
