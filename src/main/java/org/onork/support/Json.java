package org.onork.support;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A JSON value that knows its place, so that a complaint can name it. Numbers stay text, so that no
 * digit is lost.
 */
public final class Json {
  private static final int MAX_VALUES = 200_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(50).maxNumberLength(25_000).build())
          .build();

  private final String path;
  private final int line;
  private final JsonToken kind;
  private final String text;
  private final List<Json> elements = new ArrayList<>();
  private final Map<String, Json> members = new LinkedHashMap<>();

  private Json(JsonParser parser, String path, int[] count) throws IOException {
    this.path = path;
    this.line = parser.currentTokenLocation().getLineNr();
    this.kind = parser.currentToken();
    this.text = parser.getText();
    if (++count[0] > MAX_VALUES) {
      throw complaint("lies beyond the limit of " + MAX_VALUES + " values");
    }
    while (kind == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(new Json(parser, "entry " + (elements.size() + 1) + " of " + path, count));
    }
    while (kind == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      parser.nextToken();
      members.put(
          key,
          new Json(
              parser, Names.quote(key) + (path.equals("the file") ? "" : " in " + path), count));
    }
  }

  /** Parses one JSON value, or throws IllegalArgumentException with the line and column. */
  public static Json parse(String text) {
    try (JsonParser parser = FACTORY.createParser(withPlainBlanks(text))) {
      if (parser.nextToken() == null) {
        throw new BadInput("The file is empty.");
      }
      Json value = new Json(parser, "the file", new int[1]);
      if (parser.nextToken() != null) {
        throw new BadInput(
            "Line "
                + parser.currentTokenLocation().getLineNr()
                + ": text follows the end of the JSON.");
      }
      return value;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      String reason =
          e.getOriginalMessage()
              .replaceFirst(
                  "(?s) ?(\\((start marker|for \\w+ starting|not recognized)|: enable `|, from"
                      + " `).*",
                  "")
              .replaceFirst("\\((\\d+)$", "($1)");
      throw new BadInput("The JSON is broken" + place + ": " + Names.printable(reason) + ".", e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Editors put typographic blanks and line ends between values. In a string they are characters.
   */
  private static String withPlainBlanks(String text) {
    char[] characters = text.toCharArray();
    boolean inString = false;
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      if (c == '\\') {
        i++;
      } else if (c == '"') {
        inString = !inString;
      } else if (c == '\u00A0') {
        characters[i] = ' ';
      } else if (!inString && Texts.UNICODE_LINE_ENDS.indexOf(c) >= 0) {
        characters[i] = '\n';
      }
    }
    return new String(characters);
  }

  public boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }

  public Set<String> keys() {
    require(isObject(), "an object in braces");
    return Collections.unmodifiableSet(members.keySet());
  }

  public Optional<Json> find(String key) {
    return keys().contains(key) ? Optional.ofNullable(members.get(key)) : Optional.empty();
  }

  public Json get(String key) {
    return find(key).orElseThrow(() -> complaint("lacks the key " + Names.quote(key)));
  }

  public List<Json> list() {
    require(kind == JsonToken.START_ARRAY, "a list in square brackets");
    return Collections.unmodifiableList(elements);
  }

  /** The text of a string, a number or a boolean. */
  public String text() {
    require(kind.isScalarValue() && kind != JsonToken.VALUE_NULL, "a number or a string");
    return text;
  }

  public int integer() {
    double value =
        text().matches("[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?")
            ? Double.parseDouble(text)
            : Double.NaN;
    require(value == Math.rint(value) && value < 1e6, "a whole number");
    return (int) value;
  }

  /** An error that starts with this value's place and goes on with the predicate. */
  public IllegalArgumentException complaint(String predicate) {
    return new BadInput("Line " + line + ": " + path + " " + predicate + ".");
  }

  private void require(boolean holds, String expected) {
    if (!holds) {
      throw complaint("must be " + expected);
    }
  }
}
