package org.onork.model.trace.machine;

import org.onork.model.trace.symbol.Symbol;
import org.objectweb.asm.Type;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.heap.Value.Boxed;
import org.onork.model.trace.heap.Value.Choice;
import org.onork.model.trace.heap.Value.Closure;
import org.onork.model.trace.heap.Value.Ordering;
import org.objectweb.asm.Handle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.onork.model.syntax.Relation;

/** Ends the execution of an instruction early. */
abstract sealed class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Interruption(String message) {
    super(message, null, false, false);
  }

  /** The instruction must know the truth of a condition, so it is repeated in two branches. */
  static final class Split extends Interruption {
    private static final long serialVersionUID = 1;

    final transient Symbol condition;

    Split(Symbol condition) {
      super("");
      this.condition = condition;
    }
  }

  /** The traced program throws an exception. */
  static final class Thrown extends Interruption {
    private static final long serialVersionUID = 1;

    final Class<?> type;

    Thrown(Class<?> type) {
      super(type.getSimpleName());
      this.type = type;
    }
  }

  /** Every path through a call has thrown, so the caller's path has ended too. */
  static final class NoReturn extends Interruption {
    private static final long serialVersionUID = 1;

    NoReturn() {
      super("");
    }
  }
}
