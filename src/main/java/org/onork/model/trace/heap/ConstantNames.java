package org.onork.model.trace.heap;

import java.util.HashSet;
import java.util.Set;
import org.onork.model.syntax.Calls;

/** Gives each constant of a traced model a name of its own, which an expression can also use. */
public final class ConstantNames {
  private final Set<String> taken = new HashSet<>();

  String claim(String path) {
    String wanted = Calls.isReserved(path) ? "this." + path : path;
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      // A long run of equal paths would make counting from 2 quadratic.
      name = wanted + "_" + (copy < 10 ? copy : taken.size() + copy);
    }
    return name;
  }
}
