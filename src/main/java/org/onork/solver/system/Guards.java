package org.onork.solver.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.support.Interval;

/** Functions of the time and the state that are not negative while the held branches are true. */
public interface Guards<T extends Number> {
  /** The numbers by which {@link Pieces} knows them. The other methods keep this order. */
  int[] numbers();

  /** The components of the state that they read. */
  int[] components();

  /** Their values; null for one that is undefined at this point. */
  List<@Nullable T> values(T time, T[] state);

  /** Their ranges over a box. Only the entries for {@link #components} are read. */
  Interval[] ranges(Interval time, Interval[] state);

  /** The ranges of their derivatives with respect to time, along paths with these slopes. */
  Interval[] rates(Interval time, Interval[] state, Interval[] slope);

  /** How far below zero a guard lay when its branch was chosen. That much is no crossing. */
  double slack(int index);
}
