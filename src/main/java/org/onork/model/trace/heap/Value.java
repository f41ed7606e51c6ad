package org.onork.model.trace.heap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;

/**
 * The values of a traced program that need a type of their own. Besides these, an int or anything
 * smaller is an Integer, a long is a Long, a float is a Float, and an object or an array is an
 * {@link Instance}. Every double is a {@link Symbol}, and so is an integer that depends on the
 * state or a reference that is unknown.
 */
public interface Value {
  /** The values that hold nothing. */
  enum Blank implements Value {
    NULL,
    /** An unused slot of a frame, or the second half of a long or a double. */
    EMPTY
  }

  /** A Double, an Integer or another wrapper around a primitive value. */
  record Boxed(Class<?> type, Object content) implements Value {}

  /** A lambda or a method reference, with the values that it has captured. */
  record Closure(Class<?> type, int kind, Instruction.Member body, List<Object> captured)
      implements Value {}

  /** The outcome of an instruction that compares two numbers, for the jump that follows it. */
  record Ordering(Symbol left, Symbol right, int signIfNaN) implements Value {}

  /**
   * One of two values, depending on a condition. An instruction that needs to know which splits its
   * path, so references, small integers and infinities can differ between branches.
   */
  final class Choice implements Value {
    public final Symbol condition;
    public final Object then;
    public final Object otherwise;

    /** The choice as an expression, if it is between numbers. */
    public final @Nullable Symbol number;

    final int alternatives;

    Choice(Symbol condition, Object then, Object otherwise, @Nullable Symbol number) {
      this.condition = condition;
      this.then = then;
      this.otherwise = otherwise;
      this.number = number;
      alternatives = (int) Math.min(Integer.MAX_VALUE, (long) count(then) + count(otherwise));
    }

    /** Returns the truth of a condition, as the JVM's integer 1 or 0. */
    public static Object truth(Symbols symbols, Symbol condition) {
      return condition.isFixed()
          ? (Object) (int) condition.value
          : new Choice(condition, 1, 0, symbols.choose(condition, symbols.one, symbols.zero));
    }

    static int count(Object value) {
      return value instanceof Choice choice ? choice.alternatives : 1;
    }
  }
}
