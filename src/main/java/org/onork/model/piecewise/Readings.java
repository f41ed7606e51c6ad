package org.onork.model.piecewise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Probe;
import org.onork.number.Arithmetic;
import org.onork.ode.InitialValueProblem;
import org.onork.solver.system.Point;
import org.onork.support.Interval;

/** Reads the functions of the piece that is in force, and tells their values from rounding. */
final class Readings<T extends Number> {
  private static final int MOST_LOADED = 64;

  final Discontinuities all;
  final Sides<T> sides;
  final Arithmetic<T> a;
  final List<Number> parameters;

  /** 1 if the run goes forward, and −1 if it goes backward. */
  final int direction;

  private final Map<Piece, Loaded<T>> loaded = new HashMap<>();
  private Piece piece;
  private Loaded<T> current;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  private record Loaded<T extends Number>(Probe<T> probe, int[] arguments, int[] levels) {}

  Readings(Discontinuities all, InitialValueProblem<T, ?> problem, List<Number> parameters) {
    this.all = all;
    this.parameters = parameters;
    a = problem.arithmetic();
    direction = a.compare(problem.end(), problem.start()) < 0 ? -1 : 1;
    sides = new Sides<>(all, a);
    piece = all.piece(List.of()).orElseThrow();
    current = load(piece);
  }

  private Loaded<T> load(Piece wanted) {
    if (loaded.size() > MOST_LOADED) {
      loaded.clear();
    }
    return loaded.computeIfAbsent(
        wanted,
        key -> {
          Probe<T> probe = new Probe<>(key.tape, a, parameters, sides.branches.values);
          return new Loaded<>(
              probe,
              probe.slice(IntStream.range(0, sides.side.length).toArray()),
              probe.slice(IntStream.range(0, all.levels.length).map(key::level).toArray()));
        });
  }

  /** Takes up the piece for the present slides, and returns whether there is one. */
  boolean follow() {
    Optional<Piece> found = all.piece(List.copyOf(sides.slides));
    piece = found.orElse(piece);
    current = load(piece);
    return found.isPresent();
  }

  Piece piece() {
    return piece;
  }

  /** Returns a supplier of something that is made anew whenever another piece comes into force. */
  <R> Supplier<R> forThePiece(Function<Piece, R> maker) {
    return new Supplier<>() {
      private @Nullable Piece madeFor;
      private @Nullable R made;

      @Override
      public R get() {
        if (made == null || madeFor != piece) {
          madeFor = piece;
          made = maker.apply(piece);
        }
        return made;
      }
    };
  }

  Probe<T> probe() {
    return current.probe;
  }

  /** What is done with the argument of a surface, which is null where it is undefined. */
  interface ArgumentReader<T> {
    void read(int surface, @Nullable T argument, double noise);
  }

  /** Reads all arguments in one pass. A side that the reader changes counts for the later ones. */
  void forEachArgument(Point<T> point, ArgumentReader<T> reader) {
    Probe<T> probe = current.probe;
    int[] slice = current.arguments;
    int done = 0;
    for (int surface = 0; surface < sides.side.length; surface++) {
      int reach = probe.reach(slice, surface);
      if (reach > done) {
        read(Arrays.copyOfRange(slice, done, reach), point);
        done = reach;
      }
      T value = probe.value(surface);
      Interval range = probe.range(surface);
      if (value == null && !range.contains(0) && Double.isFinite(range.least())) {
        // Rounding has put the point just outside the domain, but the sign inside it is clear.
        value = a.of(Math.copySign(range.least(), range.lo()));
      }
      reader.read(surface, value, point.noise(range));
    }
  }

  /** Returns whether the argument of a surface had a pole at the point that was last read. */
  boolean hadPole(int surface) {
    return Double.isInfinite(current.probe.range(surface).width());
  }

  private void read(int[] slice, Point<T> point) {
    current.probe.evaluate(slice, point.time(), point.state(), point.state());
    current.probe.bound(slice, point.timeBounds(), point::bounds, point::bounds);
  }

  boolean isNoise(T value, double noise) {
    return a.signum(value) == 0 || Math.abs(value.doubleValue()) < noise;
  }

  /** Returns the signs of some outputs, with 0 for those that the point's errors could explain. */
  int[] signs(Point<T> point, int... outputs) {
    Probe<T> probe = current.probe;
    read(probe.slice(outputs), point);
    int[] signs = new int[outputs.length];
    for (int k = 0; k < signs.length; k++) {
      T value = probe.value(outputs[k]);
      signs[k] =
          value == null || isNoise(value, point.noise(probe.range(outputs[k])))
              ? 0
              : a.signum(value);
    }
    return signs;
  }

  /** Returns the way in which each of these functions moves as the run goes on: −1, 0 or 1. */
  int[] headings(Point<T> point, int... functions) {
    Point<T> sharp = Point.of(a, point.time(), point.state());
    int[] signs = signs(sharp, Arrays.stream(functions).map(piece::flow).toArray());
    Arrays.setAll(signs, k -> direction * signs[k]);
    return signs;
  }

  @Nullable T value(Point<T> point, int output) {
    current.probe.evaluate(current.probe.slice(output), point.time(), point.state(), point.state());
    return current.probe.value(output);
  }

  int[] levels() {
    T zero = a.of(0);
    current.probe.evaluate(current.levels, zero, i -> zero, i -> zero);
    int[] levels = new int[all.levels.length];
    Arrays.setAll(
        levels,
        k -> a.signum(Objects.requireNonNullElse(current.probe.value(piece.level(k)), zero)));
    return levels;
  }

  /** Returns the function that watches a boundary: the argument, or a rate of the slide. */
  int functionOf(int boundary) {
    int slide = sides.slideOf(boundary / 2);
    return slide < 0 ? boundary / 2 : sides.side.length + 2 * slide + boundary % 2;
  }

  /** Returns the margin of a boundary, or null if the present side has no such boundary. */
  TapeMargins.@Nullable Entry<T> margin(int boundary) {
    int function = functionOf(boundary);
    boolean slides = function >= sides.side.length;
    T bound = slides ? a.of(0) : sides.bound(boundary);
    return bound == null || !piece.moving.get(function)
        ? null
        : new TapeMargins.Entry<>(
            boundary,
            function,
            piece.rate(function),
            -Sides.direction(boundary) * (slides ? direction : 1),
            bound);
  }
}
