package org.onork.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.onork.model.Model;
import picocli.CommandLine.Option;

/** The options that add events and sensitivities to a problem. */
public final class RunOptions {
  @Option(
      names = "--event",
      paramLabel = "EXPR",
      description = "Record where this expression changes sign, or this condition becomes true.")
  List<String> events = new ArrayList<>();

  @Option(
      names = "--stop-when",
      paramLabel = "EXPR",
      description = "Stop where this expression changes sign, or this condition becomes true.")
  List<String> stops = new ArrayList<>();

  @Option(
      names = "--sensitivity",
      paramLabel = "P1,P2",
      description =
          "Add the derivatives of the state with respect to these constants and initial values, as"
              + " in \"k,x(0)\".")
  List<String> sensitivities = new ArrayList<>();

  public Model addTo(Model plain) {
    Model model = plain;
    for (String event : events) {
      Model before = model;
      model = Inputs.about("--event", () -> before.withEvent(event));
    }
    for (String stop : stops) {
      Model before = model;
      model = Inputs.about("--stop-when", () -> before.withStop(stop));
    }
    Model watched = model;
    return sensitivities.isEmpty()
        ? model
        : Inputs.about(
            "--sensitivity",
            () ->
                watched.withSensitivities(
                    Numbers.split(String.join(",", sensitivities)).stream()
                        .map(String::strip)
                        .toArray(String[]::new)));
  }
}
