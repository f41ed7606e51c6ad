package org.onork.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onork.report.Series.Point;
import org.onork.support.BadInput;

/**
 * Collects the columns of a solution as they come, and draws them. A large array becomes a map over
 * index and time, and curves of very different sizes get panels of their own.
 */
public final class Trace {
  /** The most events that are marked. */
  public static final int MOST_EVENTS = 400;

  /** More rings than this would bury the curves, so more events get ticks on the axis. */
  private static final int MOST_RINGS = 25;

  /** An array with more elements than this is a map. */
  private static final int LARGEST_AS_CURVES = 12;

  private static final int MOST_CURVES = 42;
  private static final int MOST_MAPS = 6;
  private static final int CURVES_IN_A_PANEL = 7;

  /** A curve that is this many times smaller than another would lie flat beside it. */
  private static final double DWARFED = 15;

  /** An element of an array, or one of a row of numbered names: its stem, index and primes. */
  private static final Pattern ELEMENT =
      Pattern.compile(
          "([\\p{L}_]+|[\\p{L}\\p{N}_]+(?=\\[))\\[?(-?\\d{1,9}(?:,-?\\d+)?)]?('*(?:/d.+)?)");

  private final Axis across;
  private final boolean logarithmic;
  private final List<String> names;
  private final Map<Integer, Thinned> curves = new TreeMap<>();
  private final Map<String, List<Integer>> arrays = new LinkedHashMap<>();
  private final Map<String, Slices> maps = new LinkedHashMap<>();
  private final Map<Integer, List<Point>> marks = new HashMap<>();
  private final Map<Integer, List<Point>> measured = new HashMap<>();
  private final List<Double> eventTimes = new ArrayList<>();
  private double lastTime;
  private double[] last = {};

  /** If the horizontal axis is not the time, the curves may turn back, and there are no maps. */
  public Trace(Axis across, boolean overTime, List<String> names, boolean logarithmic) {
    this.across = across;
    this.names = names;
    this.logarithmic = logarithmic;
    for (int i = 0; overTime && i < names.size(); i++) {
      Matcher element = ELEMENT.matcher(names.get(i));
      if (element.matches()) {
        arrays
            .computeIfAbsent(element.group(1) + element.group(3), stem -> new ArrayList<>())
            .add(i);
      }
    }
    arrays.values().removeIf(members -> members.size() <= LARGEST_AS_CURVES);
    if (arrays.size() > MOST_MAPS
        || names.size() - arrays.values().stream().mapToInt(List::size).sum() > MOST_CURVES) {
      if (!overTime) {
        throw new BadInput(
            "A phase plot holds up to "
                + MOST_CURVES
                + " curves, not "
                + names.size()
                + ". Choose some columns.");
      }
      arrays.clear();
      arrays.put("value", IntStream.range(0, names.size()).boxed().toList());
    }
    BitSet mapped = new BitSet();
    arrays.forEach(
        (name, members) -> {
          members.forEach(mapped::set);
          maps.put(name, new Slices(members.stream().mapToInt(i -> i).toArray(), across));
        });
    IntStream.range(0, names.size())
        .filter(i -> !mapped.get(i))
        .forEach(i -> curves.put(i, new Thinned(!overTime)));
  }

  public void add(double x, double[] values) {
    lastTime = x;
    last = values;
    curves.forEach((column, curve) -> curve.add(new Point(x, values[column])));
    maps.values().forEach(map -> map.add(x, values));
  }

  /** Takes one column's curve from another trace of the same columns. */
  public void replace(int column, Trace other) {
    curves.computeIfPresent(column, (key, own) -> other.curves.getOrDefault(key, own));
  }

  /** Shows measurements over the curve of a column. Returns false if the column is in a map. */
  public boolean showData(int column, List<Point> points) {
    measured.computeIfAbsent(column, key -> new ArrayList<>()).addAll(points);
    return curves.containsKey(column);
  }

  public void mark(double x, double[] values) {
    eventTimes.add(x);
    curves
        .keySet()
        .forEach(
            column ->
                marks
                    .computeIfAbsent(column, key -> new ArrayList<>())
                    .add(new Point(x, values[column])));
  }

  public List<Plot> panels(String title) {
    List<Plot> panels = new ArrayList<>();
    for (List<Integer> columns : bySize()) {
      String label =
          columns.size() > 3
              ? "value"
              : columns.stream().map(names::get).collect(Collectors.joining(", "));
      Plot plot = new Plot(title, across, values(label)).verbatim();
      for (int i : columns) {
        plot.add(names.get(i), Series.Kind.PATH, Objects.requireNonNull(curves.get(i)).points());
        if (measured.containsKey(i)) {
          plot.add(names.get(i) + ", measured", Series.Kind.DATA, measured.get(i));
        }
      }
      panels.add(
          marked(
              plot,
              columns.stream().flatMap(i -> marks.getOrDefault(i, List.of()).stream()).toList()));
    }
    maps.forEach(
        (name, map) -> {
          Axis index = index(Objects.requireNonNull(arrays.get(name)));
          double foot = index.from() + (index.to() - index.from()) / 50;
          panels.add(
              marked(
                  map.plot(title, index, values(name)),
                  Series.points(eventTimes, time -> time, time -> foot)));
          field(title, name, Objects.requireNonNull(arrays.get(name))).ifPresent(panels::add);
        });
    return panels;
  }

  /** The last values of an array with two indices, if these fill a rectangle in their order. */
  private Optional<Plot> field(String title, String name, List<Integer> members) {
    List<long[]> places =
        members.stream()
            .map(i -> ELEMENT.matcher(names.get(i)))
            .map(
                element ->
                    element.matches()
                        ? Arrays.stream(element.group(2).split(","))
                            .mapToLong(Long::parseLong)
                            .toArray()
                        : new long[0])
            .toList();
    if (last.length == 0 || places.stream().anyMatch(place -> place.length != 2)) {
      return Optional.empty();
    }
    long[] first = places.get(0);
    int height = (int) places.stream().filter(place -> place[0] == first[0]).count();
    int width = places.size() / height;
    double[][] rows = new double[height][width];
    for (int k = 0; k < places.size(); k++) {
      if (k / height == width
          || places.get(k)[0] != first[0] + k / height
          || places.get(k)[1] != first[1] + k % height) {
        return Optional.empty();
      }
      rows[k % height][k / height] = last[members.get(k)];
    }
    return Optional.of(
        new Plot(
                title,
                Axis.linear("first index, at " + across.label() + " = " + Figures.rough(lastTime))
                    .between(first[0] - 0.5, first[0] + width - 0.5),
                Axis.linear("second index").between(first[1] - 0.5, first[1] + height - 0.5))
            .verbatim()
            .map(new Raster(rows, values(name))));
  }

  private Plot marked(Plot plot, List<Point> events) {
    return events.isEmpty()
        ? plot
        : plot.add(
            eventTimes.size() < MOST_EVENTS ? "event" : "the first " + MOST_EVENTS + " events",
            eventTimes.size() > MOST_RINGS ? Series.Kind.EVENT_TICKS : Series.Kind.EVENTS,
            events);
  }

  private Axis values(String label) {
    return logarithmic ? Axis.log(label) : Axis.linear(label);
  }

  /** The indices themselves if they count up by one, and else the positions in the list. */
  private Axis index(List<Integer> members) {
    String first = names.get(members.get(0));
    String last = names.get(members.get(members.size() - 1));
    Matcher from = ELEMENT.matcher(first);
    Matcher to = ELEMENT.matcher(last);
    if (from.matches()
        && to.matches()
        && !(from.group(2) + to.group(2)).contains(",")
        && Long.parseLong(to.group(2)) - Long.parseLong(from.group(2)) + 1 == members.size()) {
      return Axis.linear("index")
          .between(Long.parseLong(from.group(2)) - 0.5, Long.parseLong(to.group(2)) + 0.5);
    }
    return Axis.linear("from " + first + " to " + last).between(0.5, members.size() + 0.5);
  }

  private Collection<List<Integer>> bySize() {
    Map<Integer, Double> peaks = new TreeMap<>();
    curves.forEach((column, curve) -> peaks.put(column, logarithmic ? 1 : curve.peak()));
    List<List<Integer>> panels = new ArrayList<>();
    double largest = 0;
    for (Map.Entry<Integer, Double> curve :
        peaks.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .toList()) {
      if (panels.isEmpty()
          || panels.get(panels.size() - 1).size() == CURVES_IN_A_PANEL
          || (curve.getValue() > 0 && DWARFED * curve.getValue() < largest)) {
        panels.add(new ArrayList<>());
        largest = curve.getValue();
      }
      panels.get(panels.size() - 1).add(curve.getKey());
    }
    panels.forEach(Collections::sort);
    panels.sort(Comparator.comparing(panel -> panel.get(0)));
    return panels;
  }
}
