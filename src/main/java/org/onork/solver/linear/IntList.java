package org.onork.solver.linear;

import java.util.Arrays;

/** A growing list of ints, without boxing. */
final class IntList {
  private int[] values;
  private int size;

  IntList(int capacity) {
    values = new int[capacity];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size + 4);
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  int size() {
    return size;
  }

  /** Keeps only the first so many values. */
  void truncate(int count) {
    size = count;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
