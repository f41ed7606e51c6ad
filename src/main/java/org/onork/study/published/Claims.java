package org.onork.study.published;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.onork.report.Figures;
import org.onork.report.Table;

/** Published statements beside our figures, each with a verdict that follows from a stated test. */
final class Claims {
  private final Table table = new Table("Published", "Computed", "Test", "Verdict");
  private int count;
  private int held;

  /** A claim with several parts holds in part if only some of them do. */
  void add(String published, String computed, String test, List<Boolean> parts) {
    count++;
    held += parts.contains(false) ? 0 : 1;
    String flawed = parts.contains(true) ? "holds in part" : "does not hold";
    table.row(published, computed, test, parts.contains(false) ? flawed : "holds");
  }

  void add(String published, String computed, String test, Boolean... parts) {
    add(published, computed, test, List.of(parts));
  }

  void slope(String published, double fitted, double expected) {
    add(
        published,
        "slope " + Figures.fixed(fitted, 2),
        "within 0.25 of " + Figures.fixed(expected, 0),
        Math.abs(fitted - expected) <= 0.25);
  }

  /** Whether a figure rounds to what was printed. */
  static boolean agrees(double computed, String printed) {
    BigDecimal expected = new BigDecimal(printed);
    return new BigDecimal(computed)
            .setScale(expected.scale(), RoundingMode.HALF_EVEN)
            .compareTo(expected)
        == 0;
  }

  Table table() {
    return table;
  }

  String tally() {
    return "Of the "
        + count
        + " published statements that we checked, "
        + (held == count ? "all" : held)
        + " hold in full.";
  }
}
