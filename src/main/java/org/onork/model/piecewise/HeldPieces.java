package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.IntervalTape;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.Guards;
import org.onork.solver.system.Pieces;

/** Chooses the branches during one run: at its start, and at each crossing of a guard. */
final class HeldPieces<T extends Number, V> implements Pieces<T, V> {
  /** A rate or a distance counts as zero below this part of its natural size. */
  private static final double NOISE = 1e-8;

  private final Branches branches;
  private final Arithmetic<T> a;
  private final int direction;
  private final double span;
  private final Holding<T> holding;
  private final HeldFunctions<T, V> held;
  private final InitialValueProblem<T, V> functions;
  private final Map<Piece, Loaded<T>> loaded = new HashMap<>();
  private Loaded<T> current;

  /** No pulse lies before this time; NaN if that is not known. */
  private double mildUntil = Double.NaN;

  private double lastWindow;

  /** A piece's tapes, ready to run in this arithmetic. */
  private record Loaded<T extends Number>(
      Piece piece,
      TapeRunner<T> slopes,
      TapeRunner<T> arguments,
      TapeRunner<T> rates,
      Guards<T> inTime,
      Guards<T> inState,
      IntervalTape pulses) {}

  HeldPieces(
      Branches branches,
      InitialValueProblem<T, V> problem,
      List<Number> parameters,
      boolean ownDerivative) {
    this.branches = branches;
    a = problem.arithmetic();
    direction = a.compare(problem.end(), problem.start());
    span = Math.abs(a.subtract(problem.end(), problem.start()).doubleValue());
    holding = new Holding<>(a, branches.switches, parameters);
    held = HeldFunctions.of(problem, holding, branches.plain());
    functions = branches.switches.isEmpty() ? problem : held.asProblem(ownDerivative);
    current = load(branches.plain(), holding);
    loaded.put(current.piece, current);
  }

  private static <T extends Number> Loaded<T> load(Piece piece, Holding<T> holding) {
    return new Loaded<>(
        piece,
        holding.runner(piece.field.equations),
        holding.runner(piece.all.arguments()),
        holding.runner(piece.all.rates()),
        new SwitchGuards<>(piece.inTime, holding),
        new SwitchGuards<>(piece.inState, holding),
        piece.pulses.with(holding.parameters));
  }

  /** Takes up the piece for the switches that slide now, and returns whether there is one. */
  private boolean follow() {
    Piece piece = branches.sliding(List.copyOf(holding.sliding)).orElse(null);
    if (piece != null && piece != current.piece) {
      current = loaded.computeIfAbsent(piece, key -> load(key, holding));
      held.follow(piece);
    }
    return piece != null;
  }

  @Override
  public void enter(T time, T[] state) {
    holding.sliding.clear();
    follow();
    BitSet all = new BitSet();
    all.set(0, holding.branches.length);
    choose(all, time, state);
    finish(time, state);
  }

  @Override
  public List<@Nullable T> delays(int guard, T time, T[] state, T[] slope) {
    int index = guard / 2;
    if (!branches.jumps.get(index) || holding.sliding.contains(index)) {
      return List.of();
    }
    List<@Nullable T> all = holding.runner(current.piece.delays).finiteOutputs(time, state, slope);
    List<@Nullable T> own = new ArrayList<>();
    IntStream.range(0, branches.variations.count())
        .forEach(k -> own.add(all.get(k * branches.switches.size() + index)));
    return own;
  }

  @Override
  public List<Integer> reached(T time, T[] state) {
    if (branches.jumps.isEmpty()) {
      return List.of();
    }
    List<@Nullable T> arguments = current.arguments.definedOutputs(time, state, state);
    List<@Nullable T> rates = rates(time, state);
    List<Integer> guards = new ArrayList<>();
    for (int index : branches.jumps.stream().toArray()) {
      int side = heading(rates.get(index));
      T margin =
          side == 0 || holding.sliding.contains(index)
              ? null
              : holding.margin(index, side, arguments.get(index));
      if (margin != null && a.signum(margin) <= 0) {
        guards.add(2 * index + (side > 0 ? 1 : 0));
      }
    }
    return guards;
  }

  @Override
  public boolean cross(int guard, T time, T[] state) {
    int index = guard / 2;
    int side = SwitchGuards.side(guard);
    boolean possible = true;
    if (holding.sliding.remove(index)) {
      follow();
      move(index, side > 0 ? holding.neighbour(index, 1) : holding.branches[index], time, state);
    } else {
      move(index, holding.neighbour(index, side), time, state);
      possible =
          heading(rates(time, state).get(index)) != -side
              || slideIfTrapped(index, side, time, state);
    }
    finish(time, state);
    return possible;
  }

  /** The new side pushes the state back. If the old one pushes it on, it slides between them. */
  private boolean slideIfTrapped(int index, int side, T time, T[] state) {
    T beyond = holding.branches[index];
    List<@Nullable T> ratesBeyond = rates(time, state);
    boolean dependent = move(index, holding.neighbour(index, -side), time, state);
    List<@Nullable T> ratesBefore = rates(time, state);
    if (heading(ratesBefore.get(index)) != side) {
      move(index, beyond, time, state);
      return true;
    }
    if (side < 0) {
      holding.set(index, beyond);
    }
    holding.sliding.add(index);
    return !dependent && follow() && !coincides(ratesBefore, ratesBeyond, time, state);
  }

  /**
   * Whether another jump lies on the same surface under another formula, and matters to f. It would
   * have to slide in step with the first, which the mean of two sides does not provide for.
   */
  private boolean coincides(List<@Nullable T> before, List<@Nullable T> beyond, T time, T[] state) {
    List<@Nullable T> arguments = current.arguments.definedOutputs(time, state, state);
    for (int other :
        branches.jumps.stream().filter(each -> !holding.sliding.contains(each)).toArray()) {
      double noise = NOISE * size(before.get(other));
      double distance =
          Math.min(
              size(holding.margin(other, -1, arguments.get(other))),
              size(holding.margin(other, 1, arguments.get(other))));
      if (heading(before.get(other)) * heading(beyond.get(other)) < 0
          && distance <= noise * span
          && isCarriedAlong(other, noise, time, state)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a switch's argument stays where it is on either branch, though f changes with the
   * branch.
   */
  private boolean isCarriedAlong(int index, double noise, T time, T[] state) {
    T branch = holding.branches[index];
    List<@Nullable T> slopes = current.slopes.finiteOutputs(time, state, state);
    double rate = size(rates(time, state).get(index));
    holding.set(index, holding.neighbour(index, a.signum(branch) > 0 ? -1 : 1));
    List<@Nullable T> others = current.slopes.finiteOutputs(time, state, state);
    rate = Math.max(rate, size(rates(time, state).get(index)));
    holding.set(index, branch);
    return rate <= noise
        && IntStream.range(0, state.length)
            .anyMatch(i -> !(Math.abs(value(slopes.get(i)) - value(others.get(i))) <= noise));
  }

  private double value(@Nullable T value) {
    return value == null ? Double.POSITIVE_INFINITY : value.doubleValue();
  }

  private double size(@Nullable T value) {
    return Math.abs(value(value));
  }

  @Override
  public int[] overstepped() {
    boolean happened = held.overstepped;
    held.overstepped = false;
    return happened ? branches.switchingComponents() : new int[0];
  }

  /** Changes one branch. Returns whether that changes others, whose arguments it enters. */
  private boolean move(int index, T branch, T time, T[] state) {
    holding.set(index, branch);
    BitSet moved = new BitSet();
    moved.set(index);
    return choose(dependents(moved), time, state);
  }

  private BitSet dependents(BitSet changed) {
    return branches.plain().all.arguments().outputsReading(changed);
  }

  /**
   * Gives these switches the branch that their arguments call for, and so on for those that depend
   * on them. Returns whether any has changed. No switch depends on itself, so this ends.
   */
  private boolean choose(BitSet first, T time, T[] state) {
    boolean any = false;
    for (BitSet due = first; !due.isEmpty(); ) {
      // A surface that has jumped leaves behind the state that slid along it.
      if (holding.sliding.removeIf(due::get)) {
        follow();
      }
      List<@Nullable T> arguments = current.arguments.definedOutputs(time, state, state);
      List<@Nullable T> rates = rates(time, state);
      BitSet changed = new BitSet();
      for (int index : due.stream().toArray()) {
        T argument = arguments.get(index);
        if (argument != null) {
          changed.set(index, choose(index, argument, heading(rates.get(index))));
        }
      }
      any |= !changed.isEmpty();
      due = dependents(changed);
    }
    return any;
  }

  /** An argument that lies on the end of a range takes the branch for which it is heading. */
  private boolean choose(int index, T argument, int heading) {
    T before = holding.branches[index];
    holding.set(index, holding.natural(index, argument));
    T margin = heading == 0 ? null : holding.margin(index, heading, argument);
    if (margin != null && a.signum(margin) == 0) {
      holding.set(index, holding.neighbour(index, heading));
    }
    return a.compare(before, holding.branches[index]) != 0;
  }

  private List<@Nullable T> rates(T time, T[] state) {
    T[] slope = a.zeros(state.length);
    List<@Nullable T> found = current.slopes.finiteOutputs(time, state, state);
    Arrays.setAll(slope, i -> Objects.requireNonNullElse(found.get(i), slope[i]));
    return current.rates.finiteOutputs(time, state, slope);
  }

  /** The way in which an argument with this derivative moves as the run goes on. */
  private int heading(@Nullable T rate) {
    return rate == null ? 0 : direction * a.signum(rate);
  }

  /** Rounding, or the drift of a slide, can leave an argument just outside its new range. */
  private void finish(T time, T[] state) {
    mildUntil = Double.NaN;
    List<@Nullable T> arguments = current.arguments.definedOutputs(time, state, state);
    for (int guard = 0; guard < 2 * holding.slack.length; guard++) {
      int index = guard / 2;
      T margin =
          holding.sliding.contains(index)
              ? null
              : holding.margin(index, SwitchGuards.side(guard), arguments.get(index));
      holding.slack[index] =
          Math.max(
              guard % 2 == 0 ? 0 : holding.slack[index],
              margin == null ? 0 : -2 * margin.doubleValue());
    }
  }

  @Override
  public double smoothStep(double time, double size) {
    Pulses pulses = current.piece.pulses;
    if (pulses.isEmpty() || direction * (mildUntil - time) >= size) {
      return size;
    }
    // A window that is longer than the step serves the next steps too.
    double window = Math.min(span, Math.max(size, 2 * lastWindow));
    double least = Math.max(16 * Math.ulp(time), 0x1p-60 * span);
    while (window > least
        && !pulses.isMild(current.pulses, time, time + direction * window, holding.rough)) {
      window /= 2;
    }
    // Where a double cannot tell the times apart, or f is singular, error control must do.
    boolean blind = window <= least;
    lastWindow = window;
    mildUntil = time + direction * window;
    return blind ? Math.min(size, 64 * least) : Math.min(size, window);
  }

  @Override
  public Expansion<T, V> expansion(int degree) {
    return new HeldExpansion<>(
        () -> current.piece,
        piece ->
            piece
                .field
                .series()
                .expansion(functions, degree, holding.parameters, holding.branches, holding.rough));
  }

  @Override
  public void released(Runnable computation) {
    held.released = true;
    try {
      computation.run();
    } finally {
      held.released = false;
    }
  }

  @Override
  public InitialValueProblem<T, V> functions() {
    return functions;
  }

  @Override
  public Guards<T> inTime() {
    return current.inTime;
  }

  @Override
  public Guards<T> inState() {
    return current.inState;
  }

  @Override
  public String describe(int guard) {
    return branches.switches.get(guard / 2).text();
  }
}
