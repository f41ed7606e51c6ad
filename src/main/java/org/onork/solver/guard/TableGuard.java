package org.onork.solver.guard;

import java.util.function.Consumer;
import org.onork.ode.Warning;
import org.onork.solver.step.Position;
import org.onork.solver.system.RangeWatch;
import org.onork.solver.system.SymbolicEquations;

/**
 * Warns of a look-up outside a table, at the ends of the steps. TableTest.leavingTheTableIsWarnedOf
 * fails without it.
 */
final class TableGuard<T extends Number, V> implements Guard {
  private final Position<T, V> position;
  private final RangeWatch watch;
  private final Consumer<String> warnings;

  private TableGuard(Position<T, V> position, RangeWatch watch) {
    this.position = position;
    this.watch = watch;
    warnings = sentence -> position.run.warn(Warning.Kind.OTHER, sentence);
  }

  static Guard of(Position<?, ?> position) {
    SymbolicEquations model = position.run.system().description.model();
    RangeWatch watch = model == null ? null : model.rangeWatch();
    return watch == null ? NONE : new TableGuard<>(position, watch);
  }

  @Override
  public double passed(double squaredError, double proposed) {
    check();
    return proposed;
  }

  @Override
  public void finish() {
    check();
  }

  private void check() {
    watch.check(
        position.clock.now(), position.run.vectors().approximate(position.vector()), warnings);
  }
}
