package org.onork.model.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.onork.model.syntax.Place;
import org.onork.support.Names;

/**
 * Resolves each definition once. Definitions may form a chain of any length, which recursion cannot
 * follow. When one lies too deep, an exception unwinds the stack, and the chain is then resolved
 * from its far end.
 */
final class Definitions {
  private static final int DEEP = 40;
  private static final int LONGEST_CIRCLE_SHOWN = 8;

  private static final class PutOff extends RuntimeException {
    private static final long serialVersionUID = 1;

    PutOff() {
      super(null, null, false, false);
    }
  }

  /** How many expressions are being resolved within each other. */
  int depth;

  private final ToLongFunction<Element> resolve;
  private final List<Element> path = new ArrayList<>();
  private int base;

  Definitions(ToLongFunction<Element> resolve) {
    this.resolve = resolve;
  }

  /**
   * Runs a computation that may need definitions. It is restarted whenever the stack has unwound.
   */
  long complete(LongSupplier computation) {
    int outerBase = base;
    int open = path.size();
    int start = depth;
    while (true) {
      try {
        base = start;
        depth = start;
        while (path.size() > open) {
          finish(path.get(path.size() - 1));
        }
        long value = computation.getAsLong();
        base = outerBase;
        return value;
      } catch (PutOff e) {
        // The path now lists the definitions that are still open, and the loop resumes with the
        // deepest.
      }
    }
  }

  long valueOf(Element element, Place use) {
    if (!element.resolved) {
      if (element.open) {
        throw use.mistake("This definition is circular: " + circle(element) + ".");
      }
      element.open = true;
      path.add(element);
      if (depth > base + DEEP) {
        throw new PutOff();
      }
      finish(element);
    }
    return element.value;
  }

  private void finish(Element element) {
    element.value = resolve.applyAsLong(element);
    element.resolved = true;
    path.remove(path.size() - 1);
  }

  private String circle(Element start) {
    List<Element> circle = path.subList(path.indexOf(start), path.size());
    Function<Element, String> name = element -> Names.quote(element.key.spelled(element.order()));
    return circle.stream()
            .limit(LONGEST_CIRCLE_SHOWN)
            .map(name)
            .collect(Collectors.joining(" needs "))
        + (circle.size() > LONGEST_CIRCLE_SHOWN ? " needs ... " : " ")
        + "needs "
        + name.apply(start);
  }
}
