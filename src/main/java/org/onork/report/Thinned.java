package org.onork.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.report.Series.Point;

/** The points of a curve of any length, in bounded memory. */
final class Thinned {
  private static final int MOST_SPANS = 3000;

  /** A curve that turns back cannot be summed up by its extremes, so it keeps more points. */
  private static final int MOST_OF_AN_ORBIT = 60_000;

  /** Neighbouring points, of which the lowest and the highest are kept, in their order. */
  private record Span(Point first, Point second, long count) {
    Span and(Span next) {
      List<Point> all = List.of(first, second, next.first, next.second);
      int lowest = 0;
      int highest = 0;
      for (int k = 1; k < all.size(); k++) {
        lowest =
            all.get(k).y() < all.get(lowest).y() || Double.isNaN(all.get(lowest).y()) ? k : lowest;
        highest =
            all.get(k).y() > all.get(highest).y() || Double.isNaN(all.get(highest).y())
                ? k
                : highest;
      }
      return new Span(
          all.get(Math.min(lowest, highest)),
          all.get(Math.max(lowest, highest)),
          count + next.count);
    }
  }

  private final int capacity;
  private final List<Point> ends = new ArrayList<>();
  private List<Span> spans = new ArrayList<>();
  private long pointsInASpan = 1;

  Thinned(boolean turnsBack) {
    capacity = turnsBack ? MOST_OF_AN_ORBIT : MOST_SPANS;
  }

  void add(Point point) {
    ends.subList(Math.min(1, ends.size()), ends.size()).clear();
    ends.add(point);
    Span span = new Span(point, point, 1);
    int last = spans.size() - 1;
    if (last >= 0 && spans.get(last).count < pointsInASpan) {
      spans.set(last, spans.get(last).and(span));
      return;
    }
    if (spans.size() == capacity) {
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
    return points().stream()
        .mapToDouble(point -> Math.abs(point.y()))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  List<Point> points() {
    List<Point> points = new ArrayList<>();
    Stream.of(
            ends.stream().limit(1),
            spans.stream().flatMap(span -> Stream.of(span.first, span.second)),
            ends.stream().skip(1))
        .flatMap(part -> part)
        .forEach(
            point -> {
              if (points.isEmpty() || !point.equals(points.get(points.size() - 1))) {
                points.add(point);
              }
            });
    return points;
  }
}
