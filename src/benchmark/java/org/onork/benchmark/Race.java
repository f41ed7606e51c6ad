package org.onork.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Two workloads side by side. */
record Race(String label, String ours, String other) {
  private static final Map<String, String> SYSTEMS =
      Map.of(
          "rigid",
          "rigid body (3)",
          "pleiades",
          "Pleiades (28)",
          "lorenz1000",
          "Lorenz-96 (1,000)",
          "kepler",
          "Kepler (4)",
          "brusselator",
          "Brusselator (64)");
  private static final List<String> USUAL = List.of("rigid", "pleiades", "lorenz1000");

  static Map<String, List<Race>> bySection() {
    Map<String, List<Race>> sections = new LinkedHashMap<>();
    sections.put("main", mainRaces());
    sections.put(
        "hipparchus",
        Stream.concat(
                onEach(
                    USUAL,
                    "DP54 beside its DormandPrince54",
                    "adaptive/DP54",
                    "adaptive/hipparchus"),
                Stream.of(
                    new Race(
                        "Verner87 to 1e-10 beside its DormandPrince853",
                        "accurate/Verner87",
                        "accurate/hipparchus853")))
            .toList());
    sections.put(
        "fixed",
        Stream.of("RK4", "RKD6", "RKN6")
            .flatMap(
                method ->
                    onEach(
                        USUAL,
                        method + " beside Commons Math's RK4",
                        "fixed/" + method,
                        "fixed/commons"))
            .toList());
    sections.put("everyday", everyday());
    sections.put(
        "digits",
        List.of(
            new Race("Taylor beside RKD8, in double to 1e-14", "utmost/Taylor", "utmost/RKD8"),
            new Race(
                "Taylor beside Extrapolation of a lambda, 50 digits",
                "digits/Taylor/50",
                "digits/Extrapolation/50"),
            new Race("the same, 100 digits", "digits/Taylor/100", "digits/Extrapolation/100")));
    return sections;
  }

  private static List<Race> mainRaces() {
    List<Race> races = new ArrayList<>();
    onEach(USUAL, "DP54 beside Commons Math's", "adaptive/DP54", "adaptive/commons")
        .forEach(races::add);
    races.add(
        new Race(
            "Verner87 to 1e-10 beside DormandPrince853",
            "accurate/Verner87",
            "accurate/commons853"));
    races.add(
        new Race("RKD8 to 1e-10 beside DormandPrince853", "accurate/RKD8", "accurate/commons853"));
    races.add(
        new Race(
            "RKD10 to 1e-10 beside DormandPrince853", "accurate/RKD10", "accurate/commons853"));
    races.add(new Race("RK4 in quad beside Dfp(34)", "wide/quad", "wide/dfp"));
    races.add(new Race("RK4 in double-double beside Dfp(34)", "wide/dd", "wide/dfp"));
    for (String method : List.of("RKD6", "RKN6")) {
      onEach(USUAL, method + " beside our DP54", "adaptive/" + method, "adaptive/DP54")
          .forEach(races::add);
    }
    onEach(USUAL, "typed equations beside a lambda", "typed/DP54", "adaptive/DP54")
        .forEach(races::add);
    return races;
  }

  private static List<Race> everyday() {
    return Stream.of(
            onEach(
                USUAL,
                "DP54 in a busy JVM beside Commons Math's in a fresh one",
                "busy/DP54",
                "adaptive/commons"),
            onEach(
                List.of("kepler", "brusselator"),
                "DP54 beside Commons Math's",
                "adaptive/DP54",
                "adaptive/commons"),
            Stream.of(
                new Race(
                    "short solves, each with a new lambda, beside Commons Math's",
                    "sweep/DP54",
                    "sweep/commons"),
                new Race(
                    "RKD6 with a Jacobian beside our DP54, rigid body (3)",
                    "jacobian/RKD6",
                    "adaptive/DP54/rigid"),
                new Race(
                    "RKD6 to 1e-10 beside DormandPrince853",
                    "accurate/RKD6",
                    "accurate/commons853")))
        .flatMap(races -> races)
        .toList();
  }

  private static Stream<Race> onEach(
      List<String> systems, String label, String ours, String other) {
    return systems.stream()
        .map(
            system ->
                new Race(
                    label + ", " + SYSTEMS.get(system), ours + "/" + system, other + "/" + system));
  }

  /** A race to an accuracy is about the whole solve; the others are about one evaluation. */
  double nanos(Timings timings, String workload) {
    return ours.matches("(accurate|utmost|digits)/.*")
        ? timings.nanosPerSolve(workload)
        : timings.nanosPerEvaluation(workload);
  }
}
