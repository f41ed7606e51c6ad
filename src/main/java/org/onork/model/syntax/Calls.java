package org.onork.model.syntax;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onork.model.operation.Op;
import org.onork.support.Names;

/** The reserved function names, and the messages for a call that fits no function. */
public final class Calls {
  /** What other languages call our functions. */
  private static final Map<String, String> SYNONYMS =
      Stream.of(
              "arcsin asin",
              "arccos acos",
              "arctan atan",
              "arctan2 atan2",
              "arcsinh asinh",
              "arccosh acosh",
              "arctanh atanh",
              "sgn sign",
              "signum sign",
              "fabs abs",
              "fmin min",
              "fmax max",
              "ifelse if",
              "step heaviside")
          .map(pair -> pair.split(" ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  /** Functions that are spelled nearly as one of ours, but mean something else. */
  private static final Pattern OTHER_FUNCTION =
      Pattern.compile(
          "(?i)(log|exp)(\\d+p?|it|b)|l[gb]|a?(cot|sec|csc)h?|(sin|cos|tan)[cd]|[csd]n|[sc]i|sqr|erf[ci]|arg");

  /** The functions whose names a file may not use for anything else. This list can never grow. */
  static final Map<String, Op> RESERVED = reserved();

  private Calls() {}

  private static Map<String, Op> reserved() {
    Map<String, Op> functions = new TreeMap<>(Map.of("ln", Op.LOG));
    Stream.of(
            "sqrt cbrt exp log sin cos tan asin acos atan atan2 sinh cosh tanh abs sign floor min max"
                .split(" "))
        .forEach(word -> functions.put(word, Op.valueOf(word.toUpperCase(Locale.ROOT))));
    return Collections.unmodifiableMap(functions);
  }

  /**
   * The message for an unknown function. {@code known} lists the functions that are not reserved.
   */
  public static String unknown(String word, Collection<String> known) {
    String synonym = SYNONYMS.get(word.toLowerCase(Locale.ROOT));
    List<String> meant =
        synonym != null || OTHER_FUNCTION.matcher(word).matches()
            ? List.of()
            : Stream.concat(RESERVED.keySet().stream(), known.stream()).toList();
    return Names.unknown("function", word, meant)
        + (synonym == null ? "" : " Did you mean " + Names.quote(synonym) + "?")
        + " For a product, put * before the bracket.";
  }

  public static void requireArguments(String word, int wanted, int given, Place place) {
    if (given != wanted) {
      throw place.mistake(
          String.format(
              "%s takes %s, not %s.%s",
              word,
              wanted == 1 ? "one argument" : (wanted == 2 ? "two" : wanted) + " arguments",
              given,
              given > wanted ? " If a comma marks decimals, write a point, as in 0.5." : ""));
    }
  }

  /**
   * Returns whether a traced constant must not have this name, since a function, the time or the
   * state has it.
   */
  public static boolean isReserved(String name) {
    return RESERVED.containsKey(name)
        || name.equals("t")
        || name.equals(Recording.STATE)
        || name.startsWith(Recording.STATE + "[");
  }
}
