package org.onork.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.resolve.Resolver;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Statement;

/**
 * What has been changed in a model since it was read.
 *
 * @param settings new constants, lists and initial values, of which the later ones count
 * @param varied the constants and initial values whose sensitivities are wanted
 */
record Amendments(
    List<Statement> settings,
    @Nullable Expression end,
    List<Watch> events,
    List<Statement.Rule> varied) {
  static final Amendments NONE = new Amendments(List.of(), null, List.of(), List.of());

  record Watch(Expression function, boolean stops) {}

  private static <E> List<E> plus(List<E> list, E last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  Amendments withSetting(Statement setting) {
    return new Amendments(plus(settings, setting), end, events, varied);
  }

  Amendments withEnd(Expression time) {
    return new Amendments(settings, time, events, varied);
  }

  Amendments withEvent(Expression function, boolean stops) {
    return new Amendments(settings, end, plus(events, new Watch(function, stops)), varied);
  }

  Amendments withVaried(Statement.Rule named) {
    return new Amendments(settings, end, events, plus(varied, named));
  }

  Resolver resolver(Declarations declarations) {
    return new Resolver(declarations, settings, varied);
  }

  /** The names of the varied constants, as the user wrote them but without spaces. */
  List<String> variedNames() {
    return varied.stream().map(rule -> rule.target().place().text().replaceAll("\\s", "")).toList();
  }
}
