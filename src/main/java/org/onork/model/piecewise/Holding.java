package org.onork.model.piecewise;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Compiled;
import org.onork.model.code.IntervalTape;
import org.onork.model.code.Program;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.number.Arithmetic;

/** The branch at which each switch is held in one run, and the range of its argument there. */
final class Holding<T extends Number> {
  /** A sign or a floor; while sliding, that of the lower side. */
  final T[] branches;

  /** The same as doubles, for compiled code and for intervals. */
  final double[] rough;

  /** For each switch, how far its argument lay outside its range when the branch was chosen. */
  final double[] slack;

  /** The switches along which the state slides. */
  final SortedSet<Integer> sliding = new TreeSet<>();

  final List<Number> parameters;

  private final Arithmetic<T> a;
  private final List<Branches.Switch> switches;

  Holding(Arithmetic<T> a, List<Branches.Switch> switches, List<Number> parameters) {
    this.parameters = parameters;
    this.a = a;
    this.switches = switches;
    branches = a.zeros(switches.size());
    rough = new double[branches.length];
    slack = new double[branches.length];
  }

  /** Holds a switch at a branch, and returns whether that is a change. */
  boolean set(int index, T branch) {
    boolean changed = a.compare(branch, branches[index]) != 0;
    branches[index] = branch;
    rough[index] = branch.doubleValue();
    return changed;
  }

  /** The branch that a switch takes at this argument. */
  T natural(int index, T argument) {
    return switches.get(index).floor() ? a.floor(argument) : a.of(a.signum(argument));
  }

  /** The branch beyond the lower (−1) or the upper (1) end of the present one. */
  T neighbour(int index, int side) {
    return switches.get(index).floor() ? a.add(branches[index], a.of(side)) : a.of(side);
  }

  /** The lower (−1) or the upper (1) end of the argument's range; null if it has none. */
  @Nullable T bound(int index, int side) {
    if (sliding.contains(index)) {
      return a.of(side > 0 ? 1 : 0);
    }
    if (switches.get(index).floor()) {
      return side > 0 ? a.add(branches[index], a.of(1)) : branches[index];
    }
    return a.signum(branches[index]) == side ? null : a.of(0);
  }

  /** How far an argument is within one end of its range; null if there is no such end. */
  @Nullable T margin(int index, int side, @Nullable T argument) {
    T bound = bound(index, side);
    if (bound == null || argument == null) {
      return null;
    }
    return side > 0 ? a.subtract(bound, argument) : a.subtract(argument, bound);
  }

  /** A tape that follows the branches. */
  TapeRunner<T> runner(Tape tape) {
    return new TapeRunner<>(tape, a, parameters, branches);
  }

  Compiled compiled(Program program) {
    return program.with(parameters, rough);
  }

  IntervalTape intervals(Tape tape) {
    return new IntervalTape(tape, a, parameters);
  }
}
