package org.onork.support.code;

import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DSTORE;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes arithmetic on one kind of number into one method. A number consists of one or more
 * doubles, its parts, which lie on the operand stack or in neighbouring locals. A vector has an
 * array for each part. The generators of equations, series and steps all write through this class,
 * and so serve every kind of number.
 */
public abstract class Backend {
  /** The kinds of number for which code can be generated. */
  public enum Kind {
    DOUBLE(1, 3),
    DOUBLE_DOUBLE(2, 95);

    public final int parts;

    /** An upper bound on the bytes of code for one operation. */
    public final int operationBytes;

    Kind(int parts, int operationBytes) {
      this.parts = parts;
      this.operationBytes = operationBytes;
    }

    /** Returns a back end for a method. */
    public Backend on(Code code) {
      return this == DOUBLE ? new DoubleBackend(code) : new DoubleDoubleBackend(code);
    }
  }

  /** One term of a sum. Each of the two writes a number onto the stack; a null weight is 1. */
  public record Product(Runnable value, @Nullable Runnable weight) {}

  public final Code code;
  public final Kind kind;

  Backend(Code code, Kind kind) {
    this.code = code;
    this.kind = kind;
  }

  /** Pushes an element. The place pushes the array and the index for the part that it is given. */
  public final void load(IntConsumer place) {
    for (int part = 0; part < kind.parts; part++) {
      place.accept(part);
      code.op(DALOAD);
    }
  }

  /** Pushes a number that {@link #keep} has put into locals. */
  public final void load(int local) {
    for (int part = 0; part < kind.parts; part++) {
      code.number(local + 2 * part);
    }
  }

  /** Pops a number into new locals, and returns the first of them. */
  public final int keep() {
    int local = code.reserve(2 * kind.parts);
    for (int part = kind.parts - 1; part >= 0; part--) {
      code.local(DSTORE, local + 2 * part);
    }
    return local;
  }

  /** Computes a number, and stores it in an element. */
  public abstract void store(IntConsumer place, Runnable value);

  /** Pushes a constant, which is given as the sum of two doubles. */
  public abstract void push(double high, double low);

  /** Turns the double on the stack into a number. */
  public abstract void widen();

  /** Rounds the number on the stack to a double. */
  public abstract void narrow();

  public abstract void negate();

  public abstract void add();

  public abstract void subtract();

  public abstract void multiply();

  public abstract void divide();

  /** Pushes a sum of products, which is added up from left to right. */
  public abstract void sum(List<Product> terms);
}
