package org.onork.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.onork.analysis.Analysis;
import org.onork.report.WholeFile;
import org.onork.study.measure.Findings;
import org.onork.study.measure.Work;
import org.onork.study.published.EpsilonStudy;
import org.onork.study.published.EquilibriumStudy;
import org.onork.study.published.ExampleOneStudy;
import org.onork.study.published.ExampleTwoStudy;
import org.onork.study.published.FamiliesStudy;
import org.onork.study.published.PairsStudy;
import org.onork.study.sheet.DataSheet;
import org.onork.support.Names;
import org.onork.support.Texts;

/** The studies that repeat published experiments. A rerun on the same machine changes no byte. */
public final class Studies {
  private record Entry(String name, String description, Function<Work, Findings> study) {}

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

  /**
   * Each study leaves its part of the index in this file, since studies may be run one at a time.
   */
  private static final String ABSTRACT = "abstract.txt";

  private Studies() {}

  /** Returns their names. */
  public static List<String> names() {
    return ENTRIES.stream().map(Entry::name).toList();
  }

  /**
   * Returns one line on what a study shows.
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
    Entry entry = Names.find("study", name, ENTRIES, Entry::name);
    Findings findings = entry.study.apply(new Work(progress, true));
    return new Report(
        findings,
        Map.of(
            ABSTRACT,
            findings
                .page()
                .toAbstract(findings.title(), findings.opening(), entry.name, Report.PAGE)));
  }

  /** Returns a method's data sheet, with its tableau and plots of its stability. */
  public static Report dataSheet(Analysis analysis) {
    return new Report(new DataSheet(analysis).report());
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
      Path part = folder.resolve(name).resolve(ABSTRACT);
      if (Files.exists(part)) {
        index.append('\n').append(Texts.read(part));
      }
    }
    WholeFile.writeAll(folder, Map.of("README.md", index.toString()));
  }
}
