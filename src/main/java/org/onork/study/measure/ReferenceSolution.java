package org.onork.study.measure;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.State;

/**
 * What errors are measured against: the state at the end, from a closed form or from a far more
 * accurate run. An error is the largest difference in any component, divided by the size of that
 * component.
 *
 * @param values by component; some may be missing
 * @param uncertainty how far the values themselves may be off, as an error
 */
public record ReferenceSolution(
    Map<Integer, Apfloat> values, Sizes sizes, double uncertainty, String origin) {
  /** Enough for every error that a double can state. */
  static final Arithmetic<Apfloat> MEASURE = Arithmetics.digits(320);

  /** Enough for every error that a published study reaches. */
  public static final Arithmetic<Apfloat> WIDE = Arithmetics.digits(80);

  /** Known values, against which errors are taken as they are. */
  public static ReferenceSolution absolute(Apfloat... exact) {
    return new ReferenceSolution(
        byComponent(exact), new Sizes(Arrays.stream(exact).mapToDouble(x -> 1).toArray()), 0, "");
  }

  static Map<Integer, Apfloat> byComponent(Apfloat[] state) {
    Map<Integer, Apfloat> values = new TreeMap<>();
    IntStream.range(0, state.length).forEach(i -> values.put(i, state[i]));
    return values;
  }

  public double error(State state) {
    Apfloat[] got = state.values(MEASURE);
    return distance(i -> got[i]);
  }

  /** The error, but not less than the reference can tell. */
  public double resolvedError(State state) {
    return Math.max(error(state), uncertainty);
  }

  /** How far this one's values lie from another's, measured as an error. */
  public double distanceTo(ReferenceSolution other) {
    return distance(i -> Work.of(other.values, i));
  }

  /** How far two states are apart, measured as an error. */
  public double between(State state, State other) {
    Map<Integer, Apfloat> others = byComponent(other.values(MEASURE));
    others.keySet().retainAll(values.keySet());
    return new ReferenceSolution(others, sizes, 0, "").error(state);
  }

  private double distance(IntFunction<Apfloat> other) {
    return values.keySet().stream()
        .mapToDouble(
            i ->
                Math.abs(
                    MEASURE.subtract(other.apply(i), Work.of(values, i)).doubleValue()
                        / sizes.of(i)))
        .max()
        .orElse(0);
  }

  public String description() {
    return origin
        + " An error is the largest difference in any component at the end, divided by the largest"
        + " value that this component takes."
        + sizes.exception();
  }
}
