package org.onork.model.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.onork.model.syntax.Calls;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Expression.Name;
import org.onork.support.Names;

/** Writes the messages for names that have no meaning. */
record Vocabulary(Declarations declarations) {
  static String rankOf(Element.Key known) {
    return Names.quote(known.name())
        + (known.rank() == 0
            ? " is no array, so it takes no index."
            : " is an array with "
                + (known.rank() == 1 ? "one index" : "two indices")
                + ", as in "
                + known.spelled(0)
                + ".");
  }

  /** The message for an element, or a derivative of one, that no statement defines. */
  static String missing(Element.Key key, int primes, List<Element> all) {
    if (!all.isEmpty() && all.get(0).key.rank() != key.rank()) {
      return rankOf(all.get(0).key);
    }
    return primes > 0
        ? "No equation gives " + Names.quote(key.spelled(primes)) + "."
        : Names.quote(key.spelled(0))
            + " is used, but it has no equation and no definition. Define it, as in "
            + key.spelled(0)
            + " = 0.";
  }

  /**
   * Checks the names of an expression that is not resolved, such as a branch that is never taken.
   */
  void check(Expression expression, Predicate<String> local) {
    expression.forEachName(
        (name, place) -> {
          String word = name.word();
          if (!local.test(word)
              && !declarations.rules.containsKey(word)
              && !declarations.functions.containsKey(word)
              && !Builtins.ARITIES.containsKey(word)
              && !List.of(declarations.time, "pi", "e").contains(word)) {
            throw place.mistake(name.arguments().isEmpty() ? unknown(name) : noFunction(word));
          }
        });
  }

  String noFunction(String word) {
    return Calls.unknown(
        word,
        Stream.concat(declarations.functions.keySet().stream(), Builtins.ARITIES.keySet().stream())
            .filter(other -> !other.equals(word))
            .toList());
  }

  String unknown(Name name) {
    String word = name.word();
    if (declarations.functions.containsKey(word) || Builtins.ARITIES.containsKey(word)) {
      return name.primes() > 0
          ? "No equation gives " + Names.quote(name.spelled()) + "."
          : "The function " + word + " needs its argument in brackets, as in " + word + "(x).";
    }
    if (word.equals("i") && name.isPlain()) {
      return "Unknown name 'i'. An index needs its loop, as in: for i = 1..n. There are no complex"
          + " numbers: split z' = i*z into its real and imaginary parts, x' = -y; y' = x.";
    }
    if (word.startsWith("d") && declarations.unknowns.contains(word.substring(1))) {
      return "Unknown name "
          + Names.quote(word)
          + ". On the right side, write a derivative as "
          + word.substring(1)
          + "'.";
    }
    List<String> known = new ArrayList<>(declarations.rules.keySet());
    known.addAll(List.of(declarations.time, "pi", "e"));
    return Names.unknown("name", name.spelled(), known);
  }
}
