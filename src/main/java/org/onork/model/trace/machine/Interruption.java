package org.onork.model.trace.machine;

import org.onork.model.trace.symbol.Symbol;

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
