package org.onork.solver.adams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.onork.number.Arithmetic;
import org.onork.solver.system.Vectors;

/** The differences in any arithmetic. */
final class GenericDifferences<T extends Number, V> implements Differences<T, V> {
  private final Vectors<T, V> vectors;
  private final Arithmetic<T> a;
  private final List<V> phi = new ArrayList<>();
  private final List<V> scaled = new ArrayList<>();
  private final T[] alpha;
  private final T[] beta;
  private final T[] g;
  private final T[] reciprocals;
  private final T[] integrals;

  /** The distances from the present point to those before it, and their reciprocals. */
  private final T[] distances;

  private final T[] inverses;

  /** The same from the end of the planned step. */
  private final T[] nextDistances;

  private final T[] nextInverses;

  GenericDifferences(Vectors<T, V> vectors, int most) {
    this.vectors = vectors;
    a = vectors.arithmetic();
    alpha = a.zeros(most);
    beta = a.zeros(most);
    g = a.zeros(most + 1);
    integrals = a.zeros(most + 1);

    reciprocals = a.zeros(most + 1);
    Arrays.setAll(reciprocals, q -> a.divide(a.of(1), a.of(q + 1)));
    distances = a.zeros(most);
    inverses = a.zeros(most);
    nextDistances = a.zeros(most);
    nextInverses = a.zeros(most);
  }

  @Override
  public void start(V slope) {
    vectors.assign(slope, entry(phi, 0));
  }

  private V entry(List<V> list, int index) {
    if (index == list.size()) {
      list.add(vectors.zeros());
    }
    return list.get(index);
  }

  @Override
  public void plan(T step, int count) {
    T one = reciprocals[0];
    System.arraycopy(reciprocals, 0, integrals, 0, count + 1);
    g[0] = one;
    for (int j = 0; j < count; j++) {
      nextDistances[j] = j == 0 ? step : a.add(step, distances[j - 1]);
      nextInverses[j] = a.divide(one, nextDistances[j]);
      alpha[j] = j == 0 ? one : a.multiply(step, nextInverses[j]);
      beta[j] =
          j == 0 ? one : a.multiply(beta[j - 1], a.multiply(nextDistances[j - 1], inverses[j - 1]));
      for (int q = 0; q < count - j; q++) {
        integrals[q] = a.subtract(integrals[q], a.multiply(alpha[j], integrals[q + 1]));
      }
      g[j + 1] = integrals[0];
      vectors.addMultiple(null, beta[j], phi.get(j), entry(scaled, j));
    }
  }

  @Override
  public T alpha(int index) {
    return alpha[index];
  }

  @Override
  public T g(int index) {
    return g[index];
  }

  @Override
  public V scaled(int index) {
    return vectors.copy(scaled.get(index));
  }

  @Override
  public void predict(int count, V result) {
    vectors.combine(null, Arrays.copyOf(g, count), scaled.subList(0, count), result);
  }

  @Override
  public void subtract(V value, int from, int to, V result) {
    vectors.assign(value, result);
    for (int j = from; j < to; j++) {
      vectors.subtract(result, scaled.get(j), result);
    }
  }

  @Override
  public void accept(V slope, int count) {
    start(slope);
    for (int j = 0; j < count; j++) {
      vectors.subtract(phi.get(j), scaled.get(j), entry(phi, j + 1));
    }
    System.arraycopy(nextDistances, 0, distances, 0, distances.length);
    System.arraycopy(nextInverses, 0, inverses, 0, inverses.length);
  }
}
