package org.onork.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Statement;

/**
 * What has been changed in a model since it was read.
 *
 * @param settings new constants, lists and initial values, of which the later ones count
 */
record Amendments(List<Statement> settings, @Nullable Expression end, List<Watch> events) {
  static final Amendments NONE = new Amendments(List.of(), null, List.of());

  record Watch(Expression function, boolean stops) {}

  Amendments withSetting(Statement setting) {
    return new Amendments(
        Stream.concat(settings.stream(), Stream.of(setting)).toList(), end, events);
  }

  Amendments withEnd(Expression time) {
    return new Amendments(settings, time, events);
  }

  Amendments withEvent(Expression function, boolean stops) {
    return new Amendments(
        settings,
        end,
        Stream.concat(events.stream(), Stream.of(new Watch(function, stops))).toList());
  }
}
