package org.onork.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Looks names up as people type them, and suggests the nearest for a slip. */
public final class Names {
  private static final int LONGEST_QUOTED = 60;

  private Names() {}

  /** Finds the item with the given name in any letter case, or throws with a suggestion. */
  public static <T> T find(String kind, String name, List<T> items, Function<T, String> nameOf) {
    for (T item : items) {
      if (nameOf.apply(item).equalsIgnoreCase(name.strip())) {
        return item;
      }
    }
    List<String> known = items.stream().map(nameOf).toList();
    throw new BadInput(
        unknown(kind, name, known) + " The choices are " + String.join(", ", known) + ".");
  }

  /** The sentences that report an unknown name and the nearest known one. */
  public static String unknown(String kind, String name, Collection<String> known) {
    return "Unknown "
        + kind
        + " "
        + quote(name)
        + "."
        + nearest(name, known).map(near -> " Did you mean " + quote(near) + "?").orElse("");
  }

  /** Quotes a user's text for a message, cut short and without control characters. */
  public static String quote(String text) {
    return "'" + printable(shorten(text)) + (text.length() > LONGEST_QUOTED ? "...'" : "'");
  }

  /** Replaces the control characters, which a terminal would obey instead of showing them. */
  public static String printable(String text) {
    return text.replaceAll(
        "[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069\\uFFFE\\uFFFF]", " ");
  }

  /**
   * The known name that is the fewest edits away in any letter case, if that is only a slip away.
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = comparable(name);
    // A missing tail counts as one edit.
    ToIntFunction<String> edits =
        other ->
            typed.length() > 2 && comparable(other).startsWith(typed)
                ? Math.min(1, comparable(other).length() - typed.length())
                : distance(typed, comparable(other));
    return known.stream()
        .min(Comparator.comparingInt(edits))
        .filter(
            near -> edits.applyAsInt(near) <= (Math.max(typed.length(), near.length()) + 1) / 3);
  }

  /** Whether a name is so near a known one that it was probably meant for it. */
  public static boolean isSlipFor(String name, String known) {
    return distance(comparable(name), comparable(known)) <= known.length() / 4;
  }

  private static String comparable(String name) {
    return shorten(name).toLowerCase(Locale.ROOT);
  }

  private static String shorten(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_QUOTED));
  }

  /** The number of insertions, deletions, substitutions and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int substituted = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(substituted, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** Lists the first few of some things, and counts the rest. */
  public static String some(Collection<String> things, int most) {
    return things.stream().limit(most).collect(Collectors.joining(", "))
        + (things.size() > most ? " and " + (things.size() - most) + " more" : "");
  }
}
