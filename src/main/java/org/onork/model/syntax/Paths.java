package org.onork.model.syntax;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names of a traced model's constants, which are Java paths such as {@code forces[0].k}. The
 * end of a path is enough where no other path has it.
 */
final class Paths {
  static final Paths NONE = new Paths(List.of());

  private static final Pattern STEP = Pattern.compile("\\.?[\\p{L}_][\\p{L}\\p{N}_$]*|\\[\\d+]");

  /** For each way to write a name, the whole path; empty if several end so. */
  private final Map<String, String> whole = new HashMap<>();

  /** A name in a text: its whole path, and where it ends there. */
  record Found(String path, int end) {}

  Paths(Collection<String> names) {
    for (String name : names) {
      for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
        whole.merge(name.substring(dot + 1), name, (first, second) -> "");
      }
    }
    names.forEach(name -> whole.put(name, name));
    // A sensitivity, such as dy/dspring.k, writes a d before the name.
    List.copyOf(whole.keySet()).stream()
        .filter(name -> name.contains("."))
        .forEach(name -> whole.putIfAbsent("d" + name, "d" + name));
  }

  /** Returns the longest name that starts at this place. The time and the state keep their own. */
  Optional<Found> at(String text, int start) {
    Found found = null;
    Matcher step = STEP.matcher(text);
    for (int end = start;
        !whole.isEmpty() && step.region(end, text.length()).lookingAt();
        end = step.end()) {
      String written = text.substring(start, step.end());
      String path = whole.getOrDefault(written, "");
      found = path.isEmpty() || Calls.isReserved(written) ? found : new Found(path, step.end());
    }
    return Optional.ofNullable(found);
  }
}
