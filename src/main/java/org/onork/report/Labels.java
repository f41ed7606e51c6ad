package org.onork.report;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The words that a user has chosen for a plot. Each is null where the usual one is to stay. */
public record Labels(@Nullable String title, @Nullable String across, @Nullable String up) {
  public static final Labels USUAL = new Labels(null, null, null);

  public Labels withTitle(String words) {
    return new Labels(Objects.requireNonNull(words, "title"), across, up);
  }

  /** Adds to a chosen title the words that tell one of several plots from the others. */
  public Labels qualified(String words) {
    return title == null ? this : withTitle(title + ", " + words);
  }

  public Labels withAxes(@Nullable String horizontal, @Nullable String vertical) {
    return new Labels(title, horizontal, vertical);
  }

  /** The same plot with these words. */
  public Plot applyTo(Plot plot) {
    return plot.with(
        title == null ? plot.title : title,
        across == null ? plot.horizontal : plot.horizontal.named(across),
        up == null ? plot.vertical : plot.vertical.named(up));
  }

  /** Draws plots below each other, all with these words. */
  public String draw(List<Plot> plots) {
    return Panels.draw(plots.stream().map(this::applyTo).toList());
  }
}
