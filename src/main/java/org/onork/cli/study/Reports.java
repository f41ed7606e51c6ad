package org.onork.cli.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.ProgressLine;
import org.onork.cli.io.Terminal;
import org.onork.report.Page;
import org.onork.report.WholeFile;
import org.onork.study.Report;
import org.onork.support.Names;

/** Runs the work behind a report, and tells where the report went. */
final class Reports {
  static final Path USUAL_FOLDER = Path.of("precision-studies");

  private Reports() {}

  static Path folder(@Nullable Path given, String kind, String name) {
    return given != null ? given : USUAL_FOLDER.resolve(kind + "-" + Page.slug(name));
  }

  /** The folder is tried first, so that no one waits for a report that cannot be kept. */
  static Report publish(
      Terminal terminal, String title, Path folder, Function<DoubleConsumer, Report> task)
      throws IOException {
    WholeFile.requireWritable(folder);
    Report report;
    try (ProgressLine bar = terminal.progressLine(title)) {
      report = task.apply(bar == null ? done -> {} : bar);
    }
    Path page = report.writeTo(folder);
    terminal.print(report.summary());
    terminal.note("Wrote " + Names.printable(page.toString()));
    return report;
  }
}
