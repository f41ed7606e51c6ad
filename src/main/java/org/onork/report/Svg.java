package org.onork.report;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.onork.support.Names;

/** The elements of an SVG picture. */
final class Svg {
  private final StringBuilder body = new StringBuilder();

  /** The parts of an error, such as E_F, whose last letter is a subscript. */
  static final Pattern SUBSCRIPT =
      Pattern.compile("(?<![\\p{L}\\p{N}_])E_([A-Zr])(?![\\p{L}\\p{N}_])");

  private final boolean subscripts;

  Svg(boolean subscripts) {
    this.subscripts = subscripts;
  }

  void image(double x, double y, double width, double height, Raster raster) {
    markup(
        "<image x=\""
            + number(x)
            + "\" y=\""
            + number(y)
            + "\" width=\""
            + number(width)
            + "\" height=\""
            + number(height)
            + "\" preserveAspectRatio=\"none\" href=\""
            + raster.toDataAddress()
            + "\"/>");
  }

  static String number(double value) {
    return BigDecimal.valueOf(Math.round(10 * Math.max(-1e5, Math.min(1e5, value))), 1)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Also drops what XML forbids: control characters and halves of surrogate pairs. */
  static String escape(String text) {
    return Names.printable(text)
        .replaceAll("\\p{Cs}", "?")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  void markup(String trusted) {
    body.append(trusted).append('\n');
  }

  void path(CharSequence data, String attributes) {
    if (!data.isEmpty()) {
      markup("<path d=\"" + data + "\" " + attributes + "/>");
    }
  }

  void text(double x, double y, String text, String attributes) {
    power(x, y, text, "", attributes);
  }

  void power(double x, double y, String text, String exponent, String attributes) {
    String raised =
        exponent.isEmpty()
            ? ""
            : "<tspan dy=\"-6\" font-size=\"10\">" + escape(exponent) + "</tspan>";
    markup(
        ("<text x=\"" + number(x) + "\" y=\"" + number(y) + "\" " + attributes).strip()
            + ">"
            + (subscripts
                ? SUBSCRIPT
                    .matcher(escape(text))
                    .replaceAll(
                        "E<tspan dy=\"3\" font-size=\"10\">$1</tspan><tspan"
                            + " dy=\"-3\">\u200B</tspan>")
                : escape(text))
            + raised
            + "</text>");
  }

  static String at(char command, double x, double y) {
    return command + number(x) + " " + number(y);
  }

  static String box(double x, double y, double width, double height) {
    return at('M', x, y) + "h" + number(width) + "v" + number(height) + "h" + number(-width) + "z";
  }

  /** The picture brings its own white ground, so that it reads the same on a dark page. */
  String finish(String title, double width, double height) {
    String size = "width=\"" + number(width) + "\" height=\"" + number(height) + "\"";
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" "
        + size
        + " viewBox=\"0 0 "
        + number(width)
        + " "
        + number(height)
        + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\""
        + " fill=\"#222\">\n"
        + "<title>"
        + escape(title)
        + "</title>\n<rect "
        + size
        + " fill=\"#fff\"/>\n"
        + body
        + "</svg>\n";
  }
}
