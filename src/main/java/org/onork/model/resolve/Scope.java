package org.onork.model.resolve;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Place;
import org.onork.support.Names;

/**
 * The loop variables and function arguments that are in force while an expression is expanded, as a
 * linked list.
 *
 * @param value the value of the name, as {@link Values} encodes it
 * @param call where a function was called, if this entry marks the start of its body; the name is
 *     then that of the function
 */
public record Scope(@Nullable Scope outer, String name, long value, @Nullable Place call) {
  public static final Scope EMPTY = new Scope(null, "", 0, null);

  Scope with(String variable, long bound) {
    return new Scope(this, variable, bound, null);
  }

  Scope calling(String function, Place place) {
    return new Scope(this, function, 0, place);
  }

  /** The entry for a name. A function's body does not see the variables of its caller. */
  @Nullable Scope find(String word) {
    for (Scope entry = this; entry != null && entry.call == null; entry = entry.outer) {
      if (entry.name.equals(word)) {
        return entry;
      }
    }
    return null;
  }

  boolean isWithin(String function) {
    for (Scope entry = this; entry != null; entry = entry.outer) {
      if (entry.call != null && entry.name.equals(function)) {
        return true;
      }
    }
    return false;
  }

  /** The variables that have whole values here, as in "i = 2, j = 5". */
  public String bindings() {
    Deque<String> parts = new ArrayDeque<>();
    for (Scope entry = this; entry.outer != null && entry.call == null; entry = entry.outer) {
      if (Values.isWhole(entry.value)) {
        parts.push(entry.name + " = " + entry.value);
      }
    }
    return String.join(", ", parts);
  }

  /** A mistake that also says in which iteration of a loop, and in which call, it arose. */
  public Mistake mistake(Place place, String sentence) {
    return explain(place.mistake(sentence));
  }

  Mistake explain(Mistake mistake) {
    String context = bindings().isEmpty() ? "" : " Here " + bindings() + ".";
    for (Scope entry = this; entry != null; entry = entry.outer) {
      if (entry.call != null) {
        return mistake.adding(
            context
                + " "
                + Names.quote(entry.name)
                + " is called on line "
                + entry.call.line()
                + ", column "
                + entry.call.column()
                + ".");
      }
    }
    return mistake.adding(context);
  }
}
