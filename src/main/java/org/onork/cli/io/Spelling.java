package org.onork.cli.io;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Spells out what a character set lacks, where Java would print a question mark. */
final class Spelling {
  private static final Map<String, String> SIGNS =
      Map.of(
          "−", "-", "·", "*", "×", "*", "’", "'", "′", "'", "√", "sqrt", "≤", "<=", "≥", ">=", "²",
          "^2", "³", "^3");
  private static final Pattern CARET = Pattern.compile("(?m)^(.*)\n( *)\\^$");

  private Spelling() {}

  static String fitted(String text, Charset charset) {
    if (charset.newEncoder().canEncode(text)) {
      return text;
    }
    // A caret must stay under its place, though the line above it grows.
    String aligned =
        CARET
            .matcher(text)
            .replaceAll(
                found -> {
                  int column =
                      spelled(found.group(1).codePoints().limit(found.group(2).length()), charset)
                          .length();
                  return "$1\n" + " ".repeat(column) + "^";
                });
    return spelled(aligned.codePoints(), charset);
  }

  private static String spelled(IntStream characters, Charset charset) {
    return characters
        .mapToObj(
            c ->
                charset.newEncoder().canEncode(Character.toString(c))
                    ? Character.toString(c)
                    : inAscii(c))
        .collect(Collectors.joining());
  }

  private static String inAscii(int character) {
    String name = String.valueOf(Character.getName(character));
    if (name.matches("GREEK \\w+ LETTER \\w+")) {
      String letter = name.substring(name.lastIndexOf(' ') + 1).replace("LAMDA", "LAMBDA");
      String lower = letter.toLowerCase(Locale.ROOT);
      return Character.isUpperCase(character) ? letter.charAt(0) + lower.substring(1) : lower;
    }
    String bare =
        Normalizer.normalize(Character.toString(character), Normalizer.Form.NFKD)
            .replaceAll("\\P{ASCII}", "");
    return SIGNS.getOrDefault(
        Character.toString(character),
        bare.isEmpty() ? String.format(Locale.ROOT, "<U+%04X>", character) : bare);
  }
}
