package org.onork.support.csv;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's table is laid out, as its first rows show.
 *
 * @param text the file, with tabs in place of spaces if those separate its cells
 * @param preamble the rows above the data: any title and notes, and the header
 * @param header null if no row looks like one
 * @param sample the first rows of data
 */
record Layout(
    String text, char separator, List<Line> preamble, @Nullable Line header, List<Line> sample) {
  private static final int SAMPLED_ROWS = 500;

  /**
   * Takes the separator under which the most cells are numbers. Of equals the earlier one wins, so
   * that the comma in {@code 0,5;1,5} is a decimal mark.
   */
  static Layout of(String text) {
    Layout best = under(text, ';');
    for (char separator : new char[] {'\t', ',', '|'}) {
      Layout other = under(text, separator);
      best = other.isBetterThan(best) ? other : best;
    }
    if (best.numbers() > 0) {
      return best;
    }
    Layout spaced = under(text.replaceAll("(?m)^(?:# *| +)", "").replaceAll(" +", "\t"), '\t');
    return spaced.header != null
            && spaced.sample.stream().allMatch(spaced::fillsTheHeader)
            && spaced.numbers() > spaced.sample.size()
        ? spaced
        : best;
  }

  private boolean fillsTheHeader(Line line) {
    return header != null && line.cells().size() == header.cells().size();
  }

  private boolean isBetterThan(Layout other) {
    return numbers() > other.numbers() || (numbers() == other.numbers() && width() > other.width());
  }

  private int width() {
    return header == null ? 0 : header.cells().size();
  }

  private long numbers() {
    return sample.stream()
        .flatMap(line -> line.cells().stream().limit(header == null ? Long.MAX_VALUE : width()))
        .filter(DecimalMark::isNumber)
        .count();
  }

  /** The header is the last of the rows above the data that name the most columns of numbers. */
  private static Layout under(String text, char separator) {
    List<Line> lines = Line.split(text, separator).limit(SAMPLED_ROWS).toList();
    int[] numeric = numericColumns(lines);
    Line header = null;
    long named = 0;
    for (Line line : lines) {
      long texts = Arrays.stream(numeric).filter(k -> DecimalMark.isText(line.cell(k))).count();
      long numbers = Arrays.stream(numeric).filter(k -> DecimalMark.isNumber(line.cell(k))).count();
      if (numbers > 0 && 2 * named > numeric.length && texts == 0) {
        break;
      }
      boolean aside =
          header != null
              && (line.holdsUnits() || (line.isComment() && !header.isComment() && texts == named));
      if (texts > 0 && texts >= named && !aside) {
        header = line;
        named = texts;
      }
    }
    if (numeric.length == 0 && !lines.isEmpty()) {
      header = lines.get(0);
    }
    int start = header == null ? 0 : lines.indexOf(header) + 1;
    return new Layout(
        text, separator, lines.subList(0, start), header, lines.subList(start, lines.size()));
  }

  /** The columns with numbers in the later half of the rows, which a long title does not reach. */
  private static int[] numericColumns(List<Line> lines) {
    List<Line> later = lines.subList(lines.size() / 2, lines.size());
    int width = later.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    return IntStream.range(0, width)
        .filter(k -> later.stream().anyMatch(line -> DecimalMark.isNumber(line.cell(k))))
        .toArray();
  }

  /** The rows below a header, without comments, units and repetitions of the header. */
  Stream<Line> rowsBelow(Line top) {
    return Line.split(text, separator)
        .filter(line -> line.number() > top.number())
        .filter(line -> !line.isComment() && !line.cells().equals(top.cells()))
        .dropWhile(Line::holdsUnits);
  }
}
