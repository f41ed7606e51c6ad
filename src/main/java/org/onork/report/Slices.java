package org.onork.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of many columns at some times, in bounded memory, from which a map over index and time
 * is drawn.
 */
final class Slices {
  private static final int MOST_SLICES = 2000;
  private static final int MOST_ROWS = 240;
  private static final int PIXELS = 400;

  private final int[] columns;
  private final Axis time;
  private final List<Double> positions = new ArrayList<>();
  private final List<double[]> slices = new ArrayList<>();

  /** A slice that lies nearer than this to the last but one replaces the last. */
  private double spacing;

  Slices(int[] columns, Axis time) {
    this.columns = columns;
    this.time = time;
  }

  /** More columns than the map has rows are averaged. */
  void add(double at, double[] values) {
    double position = time.position(at);
    if (!Double.isFinite(position)) {
      return;
    }
    double[] slice = new double[Math.min(columns.length, MOST_ROWS)];
    for (int row = 0; row < slice.length; row++) {
      int from = (int) ((long) row * columns.length / slice.length);
      int to = (int) ((row + 1L) * columns.length / slice.length);
      for (int k = from; k < to; k++) {
        slice[row] += values[columns[k]] / (to - from);
      }
    }
    keep(position, slice);
    if (slices.size() > MOST_SLICES) {
      List<Double> all = List.copyOf(positions);
      List<double[]> full = List.copyOf(slices);
      spacing = 2 * Math.abs(position - all.get(0)) / PIXELS / 3;
      positions.clear();
      slices.clear();
      IntStream.range(0, all.size()).forEach(k -> keep(all.get(k), full.get(k)));
      spacing = Math.max(spacing, Double.MIN_VALUE);
    }
  }

  private void keep(double position, double[] slice) {
    int last = slices.size() - 1;
    if (last > 0 && Math.abs(position - positions.get(last - 1)) < spacing) {
      positions.remove(last);
      slices.remove(last);
    }
    positions.add(position);
    slices.add(slice);
  }

  Plot plot(String title, Axis index, Axis colour) {
    if (slices.size() < 2 || positions.get(0).equals(positions.get(positions.size() - 1))) {
      return new Plot(title, time, index).verbatim();
    }
    if (positions.get(0) > positions.get(positions.size() - 1)) {
      Collections.reverse(positions);
      Collections.reverse(slices);
    }
    double from = positions.get(0);
    double to = positions.get(positions.size() - 1);
    double[][] rows = new double[slices.get(0).length][PIXELS];
    int next = 1;
    for (int pixel = 0; pixel < PIXELS; pixel++) {
      double position = from + (to - from) * (pixel + 0.5) / PIXELS;
      while (next < positions.size() - 1 && positions.get(next) < position) {
        next++;
      }
      double share =
          (position - positions.get(next - 1)) / (positions.get(next) - positions.get(next - 1));
      for (int row = 0; row < rows.length; row++) {
        rows[row][pixel] = (1 - share) * slices.get(next - 1)[row] + share * slices.get(next)[row];
      }
    }
    return new Plot(title, time.between(time.value(from), time.value(to)), index)
        .verbatim()
        .map(new Raster(rows, colour));
  }
}
