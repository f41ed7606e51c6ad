package org.onork.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.report.Series.Point;

/** Traces where a function of the plane is zero, by marching squares. */
public final class Contour {
  /** The side of a cell that leads from the grid point (i, j) to the right, or upward. */
  private record Edge(int i, int j, boolean upward) {}

  private final double[][] values;
  private final Point from;
  private final Point to;
  private final Map<Edge, List<Edge>> links = new LinkedHashMap<>();

  private Contour(DoubleBinaryOperator function, Point from, Point to, int cells) {
    this.from = from;
    this.to = to;
    values = new double[cells + 1][cells + 1];
    for (int i = 0; i <= cells; i++) {
      for (int j = 0; j <= cells; j++) {
        values[i][j] = function.applyAsDouble(at(i, j).x(), at(i, j).y());
      }
    }
  }

  /** The curves within a rectangle, each in one piece so that its dashes run on, parted by gaps. */
  public static List<Point> trace(DoubleBinaryOperator function, Point from, Point to, int cells) {
    Contour contour = new Contour(function, from, to, cells);
    IntStream.range(0, cells * cells).forEach(k -> contour.link(k / cells, k % cells));
    List<Point> points = new ArrayList<>();
    contour.links.forEach(
        (start, neighbours) -> {
          while (!neighbours.isEmpty()) {
            contour.follow(start, points);
          }
        });
    return points;
  }

  private void link(int i, int j) {
    List<Edge> crossed =
        Stream.of(
                new Edge(i, j, false),
                new Edge(i + 1, j, true),
                new Edge(i, j + 1, false),
                new Edge(i, j, true))
            .filter(edge -> (values[edge.i][edge.j] > 0) != (far(edge) > 0))
            .toList();
    for (int k = 0; k < crossed.size(); k++) {
      neighbours(crossed.get(k)).add(crossed.get(k ^ 1));
    }
  }

  private void follow(Edge start, List<Point> points) {
    Edge edge = start;
    points.add(crossing(edge));
    while (!neighbours(edge).isEmpty()) {
      Edge next = neighbours(edge).remove(0);
      neighbours(next).remove(edge);
      edge = next;
      points.add(crossing(edge));
    }
    points.add(Point.GAP);
  }

  private List<Edge> neighbours(Edge edge) {
    return links.computeIfAbsent(edge, key -> new ArrayList<>());
  }

  private double far(Edge edge) {
    return edge.upward ? values[edge.i][edge.j + 1] : values[edge.i + 1][edge.j];
  }

  private Point crossing(Edge edge) {
    double share = values[edge.i][edge.j] / (values[edge.i][edge.j] - far(edge));
    return edge.upward ? at(edge.i, edge.j + share) : at(edge.i + share, edge.j);
  }

  private Point at(double i, double j) {
    int cells = values.length - 1;
    return new Point(
        from.x() + (to.x() - from.x()) * i / cells, from.y() + (to.y() - from.y()) * j / cells);
  }
}
