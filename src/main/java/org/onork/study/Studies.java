package org.onork.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onork.analysis.Analysis;
import org.onork.report.WholeFile;
import org.onork.support.Names;
import org.onork.support.Texts;

/** The studies that repeat published experiments. A rerun on the same machine changes no byte. */
public final class Studies {
  private record Entry(String name, String description, Function<Work, Report> study) {}

  private static final List<Entry> ENTRIES =
      List.of(
          new Entry(
              "example1",
              "Ono's Figures 2 and 3: error against step size, and its three parts",
              ExampleOneStudy::run),
          new Entry(
              "example2",
              "Ono's Figure 4: error against evaluations, beside Adams and extrapolation",
              ExampleTwoStudy::run),
          new Entry(
              "epsilon",
              "How well the offset of the difference is tuned to each arithmetic",
              EpsilonStudy::run),
          new Entry(
              "families",
              "Ono's Figure 1: the error norms across her two families",
              FamiliesStudy::run),
          new Entry(
              "pairs", "The figures of every method, and work against precision", PairsStudy::run),
          new Entry(
              "equilibrium",
              "Higham and Hall's step-size equilibrium, in theory and experiment",
              EquilibriumStudy::run));

  private static final String INDEX_HEAD =
      "# Precision studies\n\n"
          + "Written by `ono study`. Each report sets published statements beside computed"
          + " figures.\n";
  private static final Pattern OPENING =
      Pattern.compile("# (.*)\n\n(.*)\n(?s:.*?)\n!\\[(.*)]\\((.*)\\)\n");

  private Studies() {}

  /** {@return their names} */
  public static List<String> names() {
    return ENTRIES.stream().map(Entry::name).toList();
  }

  /**
   * {@return one line on what a study shows}
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public static String description(String name) {
    return Names.find("study", name, ENTRIES, Entry::name).description;
  }

  /**
   * Runs a study, on all processors.
   *
   * @param progress is told the fraction that is done, perhaps from other threads
   * @throws IllegalArgumentException if there is none of that name
   */
  public static Report run(String name, DoubleConsumer progress) {
    return Names.find("study", name, ENTRIES, Entry::name).study.apply(new Work(progress, true));
  }

  /** {@return a method's data sheet, with its tableau and plots of its stability} */
  public static Report dataSheet(Analysis analysis) {
    return new DataSheet(analysis).report();
  }

  /**
   * Writes a README.md that shows each study's finding and first plot, for those that lie in the
   * folder under their names. A README.md that someone else wrote is left alone.
   *
   * @throws IOException if the folder cannot be read or written
   */
  public static void writeIndex(Path folder) throws IOException {
    Path file = folder.resolve("README.md");
    if (Files.exists(file) && !Texts.read(file).startsWith("# Precision studies\n\nWritten by")) {
      return;
    }
    StringBuilder index = new StringBuilder(INDEX_HEAD);
    for (String name : names()) {
      Path page = folder.resolve(name).resolve(Report.PAGE);
      Matcher opening = OPENING.matcher(Files.exists(page) ? Texts.read(page) : "");
      if (opening.lookingAt()) {
        index.append(
            String.format(
                Locale.ROOT,
                "\n## [%s](%s/%s)\n\n%s\n\n![%s](%s/%s)\n",
                opening.group(1),
                name,
                Report.PAGE,
                opening.group(2),
                opening.group(3),
                name,
                opening.group(4)));
      }
    }
    WholeFile.writeAll(folder, Map.of("README.md", index.toString()));
  }
}
