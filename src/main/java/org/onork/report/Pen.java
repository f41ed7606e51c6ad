package org.onork.report;

import java.util.List;
import org.onork.report.Series.Kind;

/** How a series looks. Colour is never all that tells two apart: markers or dashes differ too. */
record Pen(Kind kind, int style, String colour) {
  private static final List<String> DASHES =
      List.of("none", "9 3", "2 3", "9 3 2 3", "5 5", "14 3", "2 2 2 6");

  /**
   * Outlines about the origin: circle, square, two triangles, diamond, cross, and a third triangle.
   */
  private static final List<String> MARKERS =
      List.of(
          "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
          "m-3.2-3.2h6.4v6.4h-6.4z",
          "m0-4.4l4.1 7.2h-8.2z",
          "m0 4.4l4.1-7.2h-8.2z",
          "m0-4.6l4.2 4.6l-4.2 4.6l-4.2-4.6z",
          "m-1.2-4.2h2.4v3h3v2.4h-3v3h-2.4v-3h-3v-2.4h3z",
          "m4.4 0l-7.2 4.1v-8.2z");

  private static final List<String> RINGS =
      List.of(
          "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
          "m-6-6h12v12h-12z",
          "m0-8.5l8.5 8.5l-8.5 8.5l-8.5-8.5z");

  boolean hasLine() {
    return switch (kind) {
      case MARKS, EVENTS, EVENT_TICKS, DATA, SCATTER -> false;
      default -> true;
    };
  }

  String line() {
    String dashes =
        switch (kind) {
          case LINE -> DASHES.get(style % DASHES.size());
          case TWIN -> "5 3";
          case FORECAST -> "0.1 4.5";
          default -> "none";
        };
    String width =
        switch (kind) {
          case GUIDE, SHADOW -> "1";
          case PATH -> "1.2";
          default -> "1.6";
        };
    return "fill=\"none\" stroke-linejoin=\"round\" stroke=\"%s\" stroke-width=\"%s\" stroke-dasharray=\"%s\"%s"
        .formatted(
            colour,
            width,
            dashes,
            kind == Kind.FORECAST ? " stroke-linecap=\"round\" opacity=\"0.75\"" : "");
  }

  /** The outline at a point, or nothing for a plain line. */
  String marker(double x, double y) {
    return switch (kind) {
      case JOINED, TWIN, DATA, SCATTER, PATH ->
          Svg.at('M', x, y) + MARKERS.get(style % MARKERS.size());
      case MARKS -> Svg.at('M', x, y) + RINGS.get(style % RINGS.size());
      case EVENTS -> Svg.at('M', x, y) + MARKERS.get(0);
      case EVENT_TICKS -> Svg.at('M', x, y) + "m0 4v-9";
      default -> "";
    };
  }

  String markerPaint() {
    return switch (kind) {
      case MARKS -> "fill=\"#fff\" fill-opacity=\"0.35\" stroke=\"#000\" stroke-width=\"1.8\"";
      case EVENT_TICKS -> "stroke=\"#000\" stroke-width=\"0.8\"";
      case TWIN, DATA, EVENTS -> "fill=\"#fff\" stroke=\"" + colour() + "\" stroke-width=\"1.3\"";
      default -> "fill=\"" + colour() + "\"";
    };
  }
}
