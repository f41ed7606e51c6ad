package org.onork.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each method one colour in every figure, and other curves colours in turn. */
final class Colours {
  /** Okabe and Ito's, which the colour-blind can tell apart. */
  private static final List<String> IN_TURN =
      List.of(
          "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#000000", "#56B4E9", "#777777");

  private static final Map<String, String> OF_METHODS =
      Stream.of(
              ("RKD53 #56B4E9,RKD51 #009E73,RKD6 #0072B2,RKD61 #6A3D9A,RKD8 #C1121F,RKN5"
                   + " #E69F00,RKN6 #D55E00,RKN8 #CC79A7,RK4 #999933,DP54 #000000,DP54S"
                   + " #8C564B,DP54C #AA4499,Fehlberg45 #777777,HHEq1 #117733,HHEq2 #44AA99,HHEq3"
                   + " #332288,PP54 #B8A000,BS54 #E7298A,Verner65 #66A61E,Verner87 #555555,Taylor"
                   + " #1B9E77,Extrapolation #7570B3,Adams #A6761D,Radau #882255,Auto"
                   + " #2F4F4F,BulirschStoer #17BECF,AdamsBashforth #BCBD22,AdamsMoulton"
                   + " #00A0A0,DormandPrince853 #6699CC,RKD10 #7A0177,RKN10 #33A02C")
                  .split(","))
          .collect(
              Collectors.toMap(
                  entry -> entry.replaceFirst(" .*", ""), entry -> entry.replaceFirst(".* ", "")));

  private Colours() {}

  /** That of the method with whose name the label starts, if it does. */
  static Optional<String> ofMethod(String label) {
    return Optional.ofNullable(OF_METHODS.get(label.replaceFirst("(?s)[ ,].*", "")));
  }

  static String inTurn(int style) {
    return IN_TURN.get(style % IN_TURN.size());
  }
}
