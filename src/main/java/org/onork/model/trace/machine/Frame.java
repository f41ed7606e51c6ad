package org.onork.model.trace.machine;

import org.onork.model.trace.heap.Branch;
import org.onork.model.trace.heap.Value.Blank;

/**
 * One path through one call of a method: its locals, its operand stack and its next instruction. As
 * in the JVM, a long or a double takes two slots.
 */
final class Frame {
  /** The position of a path that has returned. Its result is in the first slot. */
  static final int RETURNED = Integer.MAX_VALUE / 4;

  Object[] slots;
  int top;
  int position;

  /** Paths with a lower rank run first, so that those which are ahead wait to be joined. */
  long rank;

  Branch branch;

  Frame(Object[] slots, int top, Branch branch) {
    this.slots = slots;
    this.top = top;
    this.branch = branch;
  }

  Frame fork(Branch into) {
    Frame copy = new Frame(slots.clone(), top, into);
    copy.position = position;
    return copy;
  }

  Object pop() {
    top--;
    return slots[top];
  }

  Object pop(boolean wide) {
    top -= wide ? 2 : 1;
    return slots[top];
  }

  void push(Object value) {
    slots[top++] = value;
  }

  void push(Object value, boolean wide) {
    push(value);
    if (wide) {
      push(Blank.EMPTY);
    }
  }

  /** Copies so many slots from the top to below so many others. */
  void duplicate(int count, int below) {
    int from = top - count - below;
    System.arraycopy(slots, from, slots, from + count, count + below);
    System.arraycopy(slots, top, slots, from, count);
    top += count;
  }
}
