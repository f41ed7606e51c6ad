package org.onork.ode;

import java.util.List;
import java.util.stream.Collectors;
import org.onork.method.Method;

/**
 * A part of a run that one method has taken. It lasts until the next one starts.
 *
 * @param method never {@code Auto}, but what that has chosen
 * @param start the time, rounded to double
 */
public record Stretch(Method method, double start) {
  /** {@return the names of the methods in these stretches, as in "RKD8 and Radau"} */
  public static String names(List<Stretch> stretches) {
    return stretches.stream()
        .map(stretch -> stretch.method.name())
        .distinct()
        .collect(Collectors.joining(" and "));
  }
}
