package org.onork.model.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows {@code for}: ranges, of which the last changes fastest, and maybe a condition. */
public record Loops(List<Range> ranges, @Nullable Expression filter) {
  public static final Loops NONE = new Loops(List.of(), null);

  public record Range(String variable, Expression from, Expression to) {}

  public boolean binds(String word) {
    return ranges.stream().anyMatch(range -> range.variable.equals(word));
  }

  Stream<Expression> expressions() {
    return Stream.concat(
        ranges.stream().flatMap(range -> Stream.of(range.from, range.to)),
        Stream.ofNullable(filter));
  }
}
