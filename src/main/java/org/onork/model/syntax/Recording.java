package org.onork.model.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Expressions that were recorded from Java code, and so have no text. They are numbered nodes that
 * may share operands, and an operand always has a smaller number than the node that uses it.
 *
 * <p>The item of a node is an {@link Op}, a {@link Relation}, a {@link Number}, or one of the types
 * that are declared here.
 */
public final class Recording {
  /** The operations on conditions. AND and IF look at later operands only where these count. */
  public enum Logic {
    AND,
    NOT,
    IF
  }

  /** A named constant, with the value that it had when it was read. */
  public record Constant(String name, double value) {}

  /** A component of the state. */
  public record Component(int index) {}

  /** One node of a recording, as the only item of an {@link Expression}. */
  public record Reference(Recording recording, int node) {}

  /** The name of the array that is the state. */
  public static final String STATE = "y";

  private static final int OPERANDS = 3;

  private Object[] items = new Object[16];
  private @Nullable Place[] places = new Place[items.length];
  private int[] operands = new int[OPERANDS * items.length];
  private int size;

  /** Adds a node, and returns its number. Operands that it does not have are ignored. */
  public int add(Object item, int first, int second, int third, @Nullable Place place) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
      places = Arrays.copyOf(places, items.length);
      operands = Arrays.copyOf(operands, OPERANDS * items.length);
    }
    items[size] = item;
    places[size] = place;
    operands[OPERANDS * size] = first;
    operands[OPERANDS * size + 1] = second;
    operands[OPERANDS * size + 2] = third;
    return size++;
  }

  public int size() {
    return size;
  }

  public Object item(int node) {
    return items[node];
  }

  /** The number of a node's first, second or third operand, which are counted from 0. */
  public int operand(int node, int which) {
    return operands[OPERANDS * node + which];
  }

  public @Nullable Place place(int node) {
    return places[node];
  }
}
