package org.onork.model.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parses an event: {@code when CONDITION: ACTIONS}, the same with {@code whenever}, or {@code at t
 * = TIMES: ACTIONS}.
 */
record TriggerParser(Lexer lexer, ExpressionParser expressions, Supplier<Statement.Target> target) {
  /**
   * A file may have a name "when", "whenever" or "at" of its own, so what follows the word decides.
   */
  static boolean startsAt(Lexer lexer) {
    if (!lexer.is("when") && !lexer.is("whenever") && !lexer.is("at")) {
      return false;
    }
    Lexer next = lexer.ahead();
    if (next.kind != '(' && next.kind != '[') {
      return next.kind != '=';
    }
    while (":=;$".indexOf(next.kind) < 0) {
      next.advance();
    }
    return next.kind == ':';
  }

  Statement.Trigger trigger() {
    Place place = lexer.place();
    boolean whenever = lexer.is("whenever");
    boolean when = whenever || lexer.is("when");
    lexer.advance();
    Expression condition = when ? expressions.expression() : null;
    Expression time = when ? null : time();
    List<Statement.Times> times = when ? List.of() : schedule();
    Loops loops = expressions.loops();
    if (!lexer.take(':')) {
      throw lexer
          .place()
          .mistake(
              (when && lexer.kind == '='
                      ? "A comparison is written with ==, < or >."
                      : "Expected ':' here.")
                  + " An event looks like "
                  + (when ? "when h < 0: h' := -h'." : "at t = 0, 12..72 every 12: x := x + 1."));
    }
    List<Statement.Definition> assignments = new ArrayList<>();
    boolean stops = false;
    Loops last = Loops.NONE;
    do {
      Statement.Definition assignment = null;
      lexer.skipLineEnds();
      if (isWord("stop") || isWord("record")) {
        stops |= lexer.is("stop");
        lexer.advance();
        last = expressions.loops();
      } else {
        assignment = assignment();
        last = assignment.loops();
      }
      // Loops at the end belong to the whole event if its head needs their variables.
      if (expressions.endsStatement()
          && loops.ranges().isEmpty()
          && isNeeded(last, condition, times)) {
        loops = last;
        assignment =
            assignment == null
                ? null
                : new Statement.Definition(assignment.target(), assignment.value(), Loops.NONE);
      }
      Optional.ofNullable(assignment).ifPresent(assignments::add);
    } while (lexer.take(','));
    String text =
        lexer
            .text
            .substring(place.offset(), lexer.previousEnd)
            .replaceAll("#.*", "")
            .replaceAll("\\s+", " ")
            .strip();
    return new Statement.Trigger(
        place, text, condition, whenever, time, times, assignments, stops, loops);
  }

  private boolean isWord(String action) {
    return lexer.is(action) && lexer.ahead().kind != Lexer.ASSIGN && lexer.ahead().kind != '[';
  }

  private static boolean isNeeded(
      Loops loops, @Nullable Expression condition, List<Statement.Times> times) {
    List<String> used = new ArrayList<>();
    Stream.concat(
            Stream.ofNullable(condition),
            times.stream().flatMap(each -> Stream.of(each.from(), each.to())))
        .forEach(head -> head.forEachName((name, place) -> used.add(name.word())));
    return used.stream().anyMatch(loops::binds);
  }

  private Statement.Definition assignment() {
    Place place = lexer.place();
    Statement.Target changed = lexer.kind == Lexer.NAME ? target.get() : null;
    if (changed == null || !lexer.take(Lexer.ASSIGN)) {
      throw place.mistake("An action is stop, record, or an assignment with ':=', as in x := 0.");
    }
    return new Statement.Definition(changed, expressions.expression(), expressions.loops());
  }

  private Expression time() {
    Expression time = expressions.expression();
    if (time.word().isEmpty() || !lexer.take('=')) {
      throw time.start().mistake("A schedule looks like at t = 0, 12..72 every 12: x := x + 1.");
    }
    return time;
  }

  private List<Statement.Times> schedule() {
    List<Statement.Times> times = new ArrayList<>();
    do {
      Expression from = expressions.expression();
      if (!lexer.take(Lexer.RANGE)) {
        times.add(new Statement.Times(from, from, Expression.of(1, from.start())));
        continue;
      }
      Expression to = expressions.expression();
      if (!lexer.take("every")) {
        throw lexer.place().mistake("A range of times needs its spacing, as in 12..72 every 12.");
      }
      times.add(new Statement.Times(from, to, expressions.expression()));
    } while (lexer.take(','));
    return times;
  }
}
