package org.onork.solver.step;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onork.ode.Warning;

/** The warnings of one run, in the order in which they arose. */
public final class Warnings {
  private final Map<String, Warning> byTopic = new LinkedHashMap<>();

  /** Adds a warning, unless the same words are there already. */
  public void add(Warning.Kind kind, String message) {
    addOnce(message, kind, message);
  }

  /** Adds a warning that may arise again and again in other words. The first on a topic is kept. */
  public void addOnce(String topic, Warning.Kind kind, String message) {
    byTopic.putIfAbsent(topic, new Warning(kind, message));
  }

  public List<Warning> all() {
    return byTopic.isEmpty() ? List.of() : List.copyOf(byTopic.values());
  }
}
