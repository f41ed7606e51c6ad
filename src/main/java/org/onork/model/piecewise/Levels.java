package org.onork.model.piecewise;

import org.jspecify.annotations.Nullable;
import org.onork.model.operation.NumberList;
import org.onork.number.Arithmetic;

/** The values of its argument at which a stepwise function jumps. */
sealed interface Levels {
  Levels ZERO = new Zero();
  Levels WHOLE_NUMBERS = new WholeNumbers();

  /** Returns the level that lies nearest to an argument. */
  <T extends Number> T nearest(Arithmetic<T> a, T argument);

  /** Returns the next level above or below this one, or null if there is none. */
  <T extends Number> @Nullable T next(Arithmetic<T> a, T level, int direction);

  /**
   * Returns a whole number that grows by one at each level, as it is just below a level or from
   * there on.
   */
  <T extends Number> T count(Arithmetic<T> a, T level, boolean below);

  /** The one level of a sign or a comparison. */
  record Zero() implements Levels {
    @Override
    public <T extends Number> T nearest(Arithmetic<T> a, T argument) {
      return a.of(0);
    }

    @Override
    public <T extends Number> @Nullable T next(Arithmetic<T> a, T level, int direction) {
      return null;
    }

    @Override
    public <T extends Number> T count(Arithmetic<T> a, T level, boolean below) {
      return a.of(below ? 0 : 1);
    }
  }

  /** The levels of a floor. */
  record WholeNumbers() implements Levels {
    @Override
    public <T extends Number> T nearest(Arithmetic<T> a, T argument) {
      return a.floor(a.add(argument, a.of(0.5)));
    }

    @Override
    public <T extends Number> T next(Arithmetic<T> a, T level, int direction) {
      return a.add(level, a.of(direction));
    }

    @Override
    public <T extends Number> T count(Arithmetic<T> a, T level, boolean below) {
      return below ? a.subtract(level, a.of(1)) : level;
    }
  }

  /** The levels of a table. */
  record Knots(NumberList knots) implements Levels {
    @Override
    public <T extends Number> T nearest(Arithmetic<T> a, T argument) {
      int passed = knots.count(a, argument, true);
      T left = knots.get(a, passed);
      T right = knots.get(a, passed + 1);
      return a.compare(a.subtract(argument, left), a.subtract(right, argument)) <= 0 ? left : right;
    }

    @Override
    public <T extends Number> @Nullable T next(Arithmetic<T> a, T level, int direction) {
      int index = direction > 0 ? knots.count(a, level, true) + 1 : knots.count(a, level, false);
      return index < 1 || index > knots.size() ? null : knots.get(a, index);
    }

    @Override
    public <T extends Number> T count(Arithmetic<T> a, T level, boolean below) {
      return a.of(knots.count(a, level, !below));
    }
  }
}
