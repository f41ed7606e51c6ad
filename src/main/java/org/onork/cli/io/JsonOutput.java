package org.onork.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.onork.report.Figures;

/** Writes one object on one line, in ASCII, so that every reader and every locale takes it. */
public final class JsonOutput {
  /** Writes the fields of an object. */
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private JsonOutput() {}

  public static void write(Writer out, Fields fields) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setHighestNonEscapedChar(127);
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    }
    out.write('\n');
  }

  /** Writes a number with all of its digits, or null if it is not finite. */
  public static void number(JsonGenerator json, String key, String digits) throws IOException {
    json.writeFieldName(key);
    json.writeNumber(Character.isDigit(digits.charAt(digits.length() - 1)) ? digits : "null");
  }

  public static void number(JsonGenerator json, String key, double value) throws IOException {
    number(json, key, Figures.full(value));
  }

  public static void texts(JsonGenerator json, String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
