package org.onork.model.code;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.onork.support.code.Backend;

/**
 * Cuts a tape into statements. A value that is used once is computed where it is used, and any
 * other is a statement of its own. An item is a node to compute, or the complement of a result to
 * store.
 */
final class Statements {
  // Upper bounds on the bytes of code, for each part of a number.
  private static final int OPERAND_BYTES = 7;
  private static final int STATEMENT_BYTES = 16;

  /** An expression is cut at the bytes of about so many operations, with an operand for each. */
  private static final int LARGEST_EXPRESSION = 30;

  final Backend.Kind kind;

  final Tape tape;

  /** Each comes after those that it reads. */
  final int[] items;

  private final boolean[] own;
  private final int[] bytes;

  Statements(Tape tape, Backend.Kind kind) {
    this.kind = kind;
    this.tape = tape;
    int count = tape.ops.length;
    own = new boolean[count];
    bytes = new int[count];
    int[] uses = uses();
    int[] firstResult = new int[count];
    int[] nextResult = new int[tape.outputs.length];
    for (int result = tape.outputs.length - 1; result >= 0; result--) {
      nextResult[result] = firstResult[tape.outputs[result]];
      firstResult[tape.outputs[result]] = ~result;
    }
    IntStream.Builder found = IntStream.builder();
    for (int node = 0; node < count; node++) {
      measure(node, uses[node]);
      if (own[node]) {
        found.add(node);
      }
      for (int item = firstResult[node]; item < 0; item = nextResult[~item]) {
        found.add(item);
      }
    }
    items = found.build().toArray();
  }

  int[] uses() {
    int[] uses = new int[tape.ops.length];
    for (int output : tape.outputs) {
      uses[output]++;
    }
    for (int node = tape.constants; node < uses.length; node++) {
      for (int k = 0; k < arity(node); k++) {
        uses[operand(node, k)]++;
      }
    }
    return uses;
  }

  private void measure(int node, int uses) {
    bytes[node] = arity(node) == 0 ? OPERAND_BYTES * kind.parts : kind.operationBytes;
    for (int k = 0; k < arity(node); k++) {
      bytes[node] += bytesToLoad(operand(node, k));
    }
    own[node] =
        arity(node) > 0
            && (uses > 1
                || bytes[node]
                    > LARGEST_EXPRESSION * (kind.operationBytes + OPERAND_BYTES * kind.parts));
  }

  private int bytesToLoad(int node) {
    return own[node] ? OPERAND_BYTES * kind.parts : bytes[node];
  }

  int bytes(int item) {
    return STATEMENT_BYTES * kind.parts + (item < 0 ? bytesToLoad(node(item)) : bytes[item]);
  }

  int node(int item) {
    return item < 0 ? tape.outputs[~item] : item;
  }

  int arity(int node) {
    return node < tape.constants ? 0 : tape.ops[node].arity;
  }

  int operand(int node, int which) {
    return which == 0 ? tape.firsts[node] : tape.seconds[node];
  }

  /** Where the value of a node comes from, for one that uses it. */
  int source(int node) {
    if (own[node] || node < tape.constants) {
      return own[node] ? Source.SHARED : Source.CONSTANT;
    }
    return switch (tape.ops[node]) {
      case STATE -> Source.STATE;
      case DIRECTION -> Source.DIRECTION;
      case BRANCH -> Source.BRANCH;
      case TIME -> Source.TIME;
      default -> Source.NONE;
    };
  }

  /** Its index in an input, or for a constant or a statement the node itself. */
  int index(int node) {
    return arity(node) == 0 && node >= tape.constants ? tape.firsts[node] : node;
  }

  /** Shows the statements that an item reads. */
  void forEachRead(int item, IntConsumer visitor) {
    visit(node(item), item >= 0, visitor);
  }

  private void visit(int node, boolean defining, IntConsumer visitor) {
    if (own[node] && !defining) {
      visitor.accept(node);
      return;
    }
    for (int k = 0; k < arity(node); k++) {
      visit(operand(node, k), false, visitor);
    }
  }
}
