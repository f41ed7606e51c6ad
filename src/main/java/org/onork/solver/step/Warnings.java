package org.onork.solver.step;

import java.util.ArrayList;
import java.util.List;
import org.onork.ode.Warning;

/** The warnings of one run, in the order in which they arose. */
public final class Warnings {
  private final List<Warning> warnings = new ArrayList<>();
  private final List<String> topics = new ArrayList<>();

  /** Adds a warning, unless the same words are there already. */
  public void add(Warning.Kind kind, String message) {
    addOnce(message, kind, message);
  }

  /** Adds a warning that may arise again and again in other words. The first on a topic is kept. */
  public void addOnce(String topic, Warning.Kind kind, String message) {
    if (!topics.contains(topic)) {
      topics.add(topic);
      warnings.add(new Warning(kind, message));
    }
  }

  public List<Warning> all() {
    return List.copyOf(warnings);
  }
}
