package org.onork.cli.options;

import org.jspecify.annotations.Nullable;
import org.onork.report.Labels;
import picocli.CommandLine.Option;

/** The options for the words of a plot. */
public final class LabelOptions {
  @Option(names = "--title", paramLabel = "TEXT", description = "Set the title of the plot.")
  @Nullable String title;

  @Option(
      names = "--x-label",
      paramLabel = "TEXT",
      description = "Set the label of the horizontal axis.")
  @Nullable String across;

  @Option(
      names = "--y-label",
      paramLabel = "TEXT",
      description = "Set the label of the vertical axis.")
  @Nullable String up;

  public Labels labels() {
    return new Labels(title, across, up);
  }

  public boolean isUsed() {
    return title != null || across != null || up != null;
  }
}
