package org.onork.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each curve of a chart a colour of its own. A method has the same colour in every figure,
 * unless an earlier curve of the chart has one too like it.
 */
final class Colours {
  /** The first eight are Okabe and Ito's, which the colour-blind can tell apart. */
  private static final List<String> IN_TURN =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000", "#56B4E9", "#777777",
          "#6A3D9A", "#8C3B0B", "#A6CE39", "#FF00A0");

  private static final Map<String, String> OF_METHODS =
      Map.ofEntries(
          Map.entry("RKD53", "#56B4E9"),
          Map.entry("RKD51", "#009E73"),
          Map.entry("RKD6", "#0072B2"),
          Map.entry("RKD61", "#6A3D9A"),
          Map.entry("RKD8", "#C1121F"),
          Map.entry("RKD10", "#7A0177"),
          Map.entry("RKN5", "#E69F00"),
          Map.entry("RKN6", "#D55E00"),
          Map.entry("RKN8", "#CC79A7"),
          Map.entry("RKN10", "#33A02C"),
          Map.entry("RK4", "#999933"),
          Map.entry("DP54", "#000000"),
          Map.entry("DP54S", "#8C564B"),
          Map.entry("DP54C", "#AA4499"),
          Map.entry("Fehlberg45", "#777777"),
          Map.entry("HHEq1", "#117733"),
          Map.entry("HHEq2", "#44AA99"),
          Map.entry("HHEq3", "#332288"),
          Map.entry("PP54", "#B8A000"),
          Map.entry("BS54", "#E7298A"),
          Map.entry("Verner65", "#66A61E"),
          Map.entry("Verner87", "#555555"),
          Map.entry("Taylor", "#1B9E77"),
          Map.entry("Extrapolation", "#7570B3"),
          Map.entry("Adams", "#A6761D"),
          Map.entry("Radau", "#882255"),
          Map.entry("Auto", "#2F4F4F"),
          Map.entry("BulirschStoer", "#17BECF"),
          Map.entry("AdamsBashforth", "#BCBD22"),
          Map.entry("AdamsMoulton", "#0B3D91"),
          Map.entry("DormandPrince853", "#6699CC"));

  /** Two colours that lie closer than this in the RGB cube are easily confused. */
  private static final double LEAST_DISTANCE = 62;

  private Colours() {}

  /**
   * The pens for the series of one chart, in their order.
   *
   * @param byMethod whether a label that starts with a method's name means that method
   */
  static List<Pen> pens(List<Series> all, boolean byMethod) {
    @Nullable String[] colours = new String[all.size()];
    for (int i = 0; byMethod && i < colours.length; i++) {
      String own = OF_METHODS.get(all.get(i).label().replaceFirst("(?s)[ ,].*", ""));
      if (own != null && all.get(i).kind().hasOwnColour() && isFree(own, colours)) {
        colours[i] = own;
      }
    }
    List<Pen> pens = new ArrayList<>();
    String last = IN_TURN.get(0);
    for (int i = 0; i < colours.length; i++) {
      Series series = all.get(i);
      if (series.kind().hasOwnColour()) {
        String own = colours[i];
        last = own != null ? own : firstFree(colours, series.style());
        colours[i] = last;
      }
      String colour =
          switch (series.kind()) {
            case GUIDE -> "#555";
            case SHADOW -> "#d8d8d8";
            case EVENTS, EVENT_TICKS, MARKS -> "#000";
            default -> last;
          };
      pens.add(new Pen(series.kind(), series.style(), colour));
    }
    return pens;
  }

  private static String firstFree(@Nullable String[] taken, int style) {
    return IN_TURN.stream()
        .filter(colour -> isFree(colour, taken))
        .findFirst()
        .orElse(IN_TURN.get(style % IN_TURN.size()));
  }

  private static boolean isFree(String colour, @Nullable String[] taken) {
    return Arrays.stream(taken)
        .allMatch(other -> other == null || distance(colour, other) >= LEAST_DISTANCE);
  }

  private static double distance(String colour, String other) {
    return Math.sqrt(
        IntStream.of(1, 3, 5)
            .map(
                k ->
                    HexFormat.fromHexDigits(colour, k, k + 2)
                        - HexFormat.fromHexDigits(other, k, k + 2))
            .map(difference -> difference * difference)
            .sum());
  }
}
