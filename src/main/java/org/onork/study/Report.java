package org.onork.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.onork.report.WholeFile;
import org.onork.study.measure.Findings;

/** A Markdown page with its SVG plots and the CSV behind each. It is immutable. */
public final class Report {
  static final String PAGE = "report.md";

  private final String summary;
  private final Map<String, String> files = new LinkedHashMap<>();

  Report(Findings findings) {
    this(findings, Map.of());
  }

  Report(Findings findings, Map<String, String> furtherFiles) {
    summary = findings.summary();
    files.putAll(findings.page().attachments());
    files.putAll(furtherFiles);
    files.put(PAGE, findings.page().toMarkdown(findings.title(), findings.opening()));
  }

  /** Returns the finding and any table that bears it out, as plain text. */
  public String summary() {
    return summary;
  }

  /** Returns the text of each file, by its name. The page is {@code report.md}. */
  public Map<String, String> files() {
    return Collections.unmodifiableMap(files);
  }

  /**
   * Writes the files into a folder, which is made if need be. Each is replaced whole or not at all.
   *
   * @return the path of the page
   * @throws IOException if the folder cannot be written
   */
  public Path writeTo(Path folder) throws IOException {
    WholeFile.writeAll(folder, files);
    return folder.resolve(PAGE);
  }
}
