package org.onork.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.ode.State;
import org.onork.report.Series.Point;

/** Plots a run of any length in constant memory. Thinning keeps the peaks, so nothing aliases. */
public final class Trace {
  private static final int MOST_CURVES = 16;
  private static final int MOST_POINTS = 4000;

  private final String timeName;
  private final List<String> names;
  private final List<Thinned> curves;

  public Trace(String timeName, List<String> names) {
    this.timeName = timeName;
    this.names = names;
    curves = Stream.generate(Thinned::new).limit(Math.min(names.size(), MOST_CURVES)).toList();
  }

  public void add(State state) {
    for (int i = 0; i < curves.size(); i++) {
      curves.get(i).add(new Point(state.time(), state.value(i)));
    }
  }

  public Plot plot(String title) {
    Plot plot =
        new Plot(
            title, Axis.linear(timeName), Axis.linear(names.size() == 1 ? names.get(0) : "state"));
    double largest = curves.stream().mapToDouble(Thinned::peak).max().orElse(0);
    for (int i = 0; i < curves.size(); i++) {
      int power = magnification(largest / curves.get(i).peak());
      List<Point> points =
          Series.points(
              curves.get(i).points(), Point::x, point -> point.y() * StrictMath.pow(10, power));
      plot.add(
          names.get(i) + (power == 0 ? "" : " × 1e" + power),
          points.size() <= 20 ? Series.Kind.JOINED : Series.Kind.LINE,
          points);
    }
    return plot;
  }

  /** A small component would lie flat on the axis. One that is mere noise may. */
  private static int magnification(double ratio) {
    return ratio > 50 && ratio < 1e12 ? (int) Math.log10(ratio) : 0;
  }

  /** The lowest and the highest of some consecutive points. */
  private record Span(Point lowest, Point highest, long count) {
    Span and(Span next) {
      return new Span(
          next.lowest.y() < lowest.y() ? next.lowest : lowest,
          next.highest.y() > highest.y() ? next.highest : highest,
          count + next.count);
    }
  }

  private static final class Thinned {
    private final List<Point> ends = new ArrayList<>();
    private List<Span> spans = new ArrayList<>();
    private long pointsInASpan = 1;

    void add(Point point) {
      ends.subList(Math.min(1, ends.size()), ends.size()).clear();
      ends.add(point);
      Span span = new Span(point, point, 1);
      int last = spans.size() - 1;
      if (last >= 0 && spans.get(last).count < pointsInASpan) {
        spans.set(last, spans.get(last).and(span));
        return;
      }
      if (spans.size() == MOST_POINTS / 2) {
        List<Span> full = spans;
        spans =
            new ArrayList<>(
                IntStream.range(0, full.size() / 2)
                    .mapToObj(i -> full.get(2 * i).and(full.get(2 * i + 1)))
                    .toList());
        pointsInASpan *= 2;
      }
      spans.add(span);
    }

    double peak() {
      return points().stream().mapToDouble(point -> Math.abs(point.y())).max().orElse(0);
    }

    List<Point> points() {
      return Stream.concat(
              ends.stream(), spans.stream().flatMap(span -> Stream.of(span.lowest, span.highest)))
          .distinct()
          .sorted(Comparator.comparingDouble(Point::x))
          .toList();
    }
  }
}
