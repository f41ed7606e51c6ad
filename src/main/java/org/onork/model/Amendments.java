package org.onork.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Expression;

/**
 * What has been changed in a model since it was read.
 *
 * @param constants new values for definitions
 */
record Amendments(
    Map<String, Expression> constants, @Nullable Expression end, List<Trigger> events) {
  static final Amendments NONE = new Amendments(Map.of(), null, List.of());

  record Trigger(Expression function, boolean stops) {}

  Amendments withConstant(String name, Expression value) {
    Map<String, Expression> changed = new HashMap<>(constants);
    changed.put(name, value);
    return new Amendments(Map.copyOf(changed), end, events);
  }

  Amendments withEnd(Expression time) {
    return new Amendments(constants, time, events);
  }

  Amendments withEvent(Expression function, boolean stops) {
    return new Amendments(
        constants,
        end,
        Stream.concat(events.stream(), Stream.of(new Trigger(function, stops))).toList());
  }
}
