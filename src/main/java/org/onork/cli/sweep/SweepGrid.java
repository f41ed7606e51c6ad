package org.onork.cli.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** The points of a sweep, numbered so that the last name changes fastest. */
record SweepGrid(List<SweepAxis> axes) {
  SweepGrid {
    if (axes.isEmpty()) {
      throw new BadInput("There is nothing to vary. Give --vary, as in --vary k=0..1:101.");
    }
    if (axes.stream().map(axis -> axis.name().replaceAll("\\s", "")).distinct().count()
        < axes.size()) {
      throw new BadInput("--vary has the same name twice.");
    }
    if (axes.stream().mapToDouble(SweepAxis::count).reduce(1, (x, y) -> x * y) > 1e18) {
      throw new BadInput("The grid has more than 1e18 points.");
    }
  }

  long size() {
    return axes.stream().mapToLong(SweepAxis::count).reduce(1, (x, y) -> x * y);
  }

  List<Number> point(long number) {
    Number[] values = new Number[axes.size()];
    long rest = number;
    for (int k = values.length - 1; k >= 0; k--) {
      values[k] = axes.get(k).value(rest % axes.get(k).count());
      rest /= axes.get(k).count();
    }
    return Arrays.asList(values);
  }

  /** The range of points in a share such as 2/10: the first, and the one after the last. */
  long[] part(String share) {
    Matcher given = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*").matcher(share);
    long index = given.matches() ? Long.parseLong(given.group(1)) : 0;
    if (index < 1 || index > Long.parseLong(given.group(2))) {
      throw new BadInput("--part takes I/N with I from 1 to N, not " + Names.quote(share) + ".");
    }
    long parts = Long.parseLong(given.group(2));
    return LongStream.of(index - 1, index)
        .map(k -> size() / parts * k + Math.min(k, size() % parts))
        .toArray();
  }
}
