package org.onork.support.csv;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** The numbers under one header of a {@link DataFile}, as exact decimals. */
public final class DataColumn {
  private final String source;
  private final String name;
  private final int[] lines;
  private final List<@Nullable BigDecimal> values;

  DataColumn(String source, String name, int[] lines, List<@Nullable BigDecimal> values) {
    this.source = source;
    this.name = name;
    this.lines = lines;
    this.values = Collections.unmodifiableList(values);
  }

  /** The header, as the file spells it. */
  public String name() {
    return name;
  }

  /** One value for each row of the file, with null where the cell is empty or says NA. */
  public List<@Nullable BigDecimal> values() {
    return values;
  }

  /** The values, for a use that allows no gap. */
  public List<BigDecimal> withoutGaps() {
    return IntStream.range(0, values.size()).mapToObj(this::required).toList();
  }

  /** The value in a row, which must not be missing. */
  public BigDecimal required(int row) {
    BigDecimal value = values.get(row);
    if (value == null) {
      throw new BadInput(place(row) + ": The column " + Names.quote(name) + " has no value there.");
    }
    return value;
  }

  /** The file and the line of a row, with which a message can start. Rows count from 0. */
  public String place(int row) {
    return DataFile.place(source, lines[row]);
  }
}
