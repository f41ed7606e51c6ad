package org.onork.cli.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.options.ViewOptions;
import org.onork.report.Axis;
import org.onork.report.Plot;
import org.onork.report.Raster;
import org.onork.report.Trace;
import org.onork.report.WholeFile;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Draws the ends of a sweep's runs: curves over one name, and a map for each column over two. */
final class SweepPlot implements Closeable {
  private static final int PIXELS = 300;
  private static final int MOST_MAPS = 8;

  private final SweepGrid grid;
  private final ViewOptions view;
  private final List<String> names;
  private final @Nullable Trace curves;

  /** For each of two axes, the index of the value that each pixel shows. */
  private final long[][] shown;

  private final Set<Long> wantedColumns = new HashSet<>();
  private final Set<Long> wantedRows = new HashSet<>();
  private final Map<Long, double[]> kept = new HashMap<>();
  private final WholeFile file;

  SweepPlot(Path path, SweepGrid grid, ViewOptions view, List<String> names) throws IOException {
    this.grid = grid;
    this.view = view;
    this.names = names;
    int count = grid.axes().size();
    if (count > 2 || (count == 2 && names.size() > MOST_MAPS)) {
      throw new BadInput(
          "--plot draws a sweep of one name, or up to " + MOST_MAPS + " columns over two.");
    }
    curves =
        count == 1
            ? new Trace(view.across(grid.axes().get(0).name()), true, names, view.logY)
            : null;
    shown = IntStream.range(0, count == 1 ? 0 : 2).mapToObj(this::pixels).toArray(long[][]::new);
    if (count == 2) {
      Arrays.stream(shown[0]).forEach(wantedColumns::add);
      Arrays.stream(shown[1]).forEach(wantedRows::add);
    }
    file = new WholeFile(path);
  }

  /** A few hundred of an axis's indices, evenly spaced. */
  private long[] samples(int axis) {
    long count = grid.axes().get(axis).count();
    int taken = (int) Math.min(count, 4 * PIXELS);
    return IntStream.range(0, taken)
        .mapToLong(k -> taken == count ? k : Math.round(k * ((count - 1.0) / (taken - 1))))
        .toArray();
  }

  private Axis axis(int which) {
    SweepAxis varied = grid.axes().get(which);
    Axis axis =
        (which == 0 ? view.logX : view.logY) ? Axis.log(varied.name()) : Axis.linear(varied.name());
    DoubleSummaryStatistics range =
        Arrays.stream(samples(which))
            .mapToDouble(i -> axis.position(varied.value(i).doubleValue()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      throw new BadInput(
          "A logarithmic axis needs positive values of " + Names.quote(varied.name()) + ".");
    }
    double margin =
        range.getMax() > range.getMin()
            ? (range.getMax() - range.getMin()) / (2.0 * range.getCount() - 2)
            : Math.max(0.5, Math.abs(range.getMax()) / 10);
    return axis.between(axis.value(range.getMin() - margin), axis.value(range.getMax() + margin));
  }

  private long[] pixels(int which) {
    Axis axis = axis(which);
    long[] samples = samples(which);
    double[] positions =
        Arrays.stream(samples)
            .mapToDouble(i -> axis.position(grid.axes().get(which).value(i).doubleValue()))
            .toArray();
    return IntStream.range(0, PIXELS)
        .mapToDouble(pixel -> axis.position(axis.centre(pixel, PIXELS)))
        .mapToLong(
            centre ->
                samples[
                    IntStream.range(0, samples.length)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> Math.abs(positions[k] - centre)))
                        .orElseThrow()])
        .toArray();
  }

  /** A cell is empty where there is no value. */
  void add(long point, List<String> cells) {
    double[] values =
        cells.stream()
            .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
            .toArray();
    if (curves != null) {
      curves.add(grid.point(point).get(0).doubleValue(), values);
    } else if (wantedColumns.contains(point / grid.axes().get(1).count())
        && wantedRows.contains(point % grid.axes().get(1).count())) {
      kept.put(point, values);
    }
  }

  void finish(String title) throws IOException {
    file.writer()
        .write(
            view.words
                .labels()
                .draw(
                    curves != null
                        ? curves.panels(title)
                        : IntStream.range(0, names.size())
                            .mapToObj(column -> map(title, column))
                            .toList()));
    file.commit();
  }

  private Plot map(String title, int column) {
    double[][] rows =
        Arrays.stream(shown[1])
            .mapToObj(
                row ->
                    Arrays.stream(shown[0])
                        .mapToObj(across -> kept.get(across * grid.axes().get(1).count() + row))
                        .mapToDouble(values -> values == null ? Double.NaN : values[column])
                        .toArray())
            .toArray(double[][]::new);
    return new Plot(title, axis(0), axis(1))
        .verbatim()
        .map(new Raster(rows, Axis.linear(names.get(column))));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
