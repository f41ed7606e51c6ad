package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Variations;
import org.onork.model.operation.NumberList;
import org.onork.model.operation.Op;
import org.onork.model.syntax.Place;
import org.onork.number.Exact;
import org.onork.support.Memo;

/**
 * The switching surfaces of a model, and its expressions with each stepwise function replaced by a
 * value that is held. All else comes down to these functions: |x| is sign(x)·x, and max(x, y)
 * chooses by the sign of x − y. It is immutable.
 */
public final class Discontinuities {
  /**
   * Where an argument reaches one of some levels. A surface comes after those on which its argument
   * depends.
   *
   * @param place that of the call or the comparison in which it was first met
   * @param uses the indices of the values that are held for it
   */
  record Surface(Levels at, int argument, @Nullable Place place, List<Integer> uses) {
    boolean isAtZero() {
      return at == Levels.ZERO;
    }
  }

  /**
   * One function of a surface's argument. Its index is that of its {@link Op#BRANCH} leaf.
   *
   * @param orientation −1 if the function is applied to the negated argument, and otherwise 1
   * @param jumps whether the expression around it can jump, and does not only have a kink
   */
  record Use(int surface, Op op, int orientation, boolean jumps) {}

  final List<Surface> surfaces = new ArrayList<>();
  final List<Use> uses = new ArrayList<>();
  final Graph graph;
  final int[] slopes;

  /** What each event watches, in terms of the held values. */
  final int[] levels;

  final Variations variations;

  /** The surfaces on which f depends, directly or through the arguments of others. */
  final BitSet inEquations;

  /** The surfaces across which the argument of another one can jump. */
  final BitSet withDependents = new BitSet();

  private final Map<List<Object>, Integer> surfaceIndices = new HashMap<>();
  private final Map<Use, Integer> useIndices = new HashMap<>();
  private final Gates gates;
  private final Memo<List<Piece.Slide>, Optional<Piece>> pieces = new Memo<>(64);

  /** Unless f is to be held, its slopes stay as they were written. */
  public Discontinuities(
      Graph model, int[] written, boolean held, int[] watched, Variations variations) {
    this.variations = variations;
    graph = model.copy();
    int[] roots =
        IntStream.concat(Arrays.stream(watched), Arrays.stream(written).filter(slope -> held))
            .toArray();
    gates = new Gates(graph, roots);
    int[] images = new int[graph.size()];
    int[] found = graph.rewrite(roots, (node, x, y) -> held(node, x, y, images), images);
    levels = Arrays.copyOf(found, watched.length);
    slopes = held ? Arrays.copyOfRange(found, watched.length, found.length) : written;
    inEquations = surfacesOf(slopes);
    usesIn(surfaces.stream().mapToInt(Surface::argument).toArray())
        .filter(Use::jumps)
        .forEach(use -> withDependents.set(use.surface));
    // A held value does not read its argument, but f is undefined where that argument is.
    for (int node :
        graph
            .alwaysNeeded(inEquations.stream().map(s -> surfaces.get(s).argument).toArray())
            .stream()
            .filter(each -> graph.op(each).isPartial() && varies(each))
            .toArray()) {
      slopes[0] = graph.apply(Op.IF_DEFINED, slopes[0], node);
    }
  }

  /** Returns whether these expressions have a switching surface. */
  public static boolean occurIn(Graph graph, int... roots) {
    return graph.needed(roots).stream().anyMatch(node -> hasSurface(graph, node));
  }

  /** A constant has a surface only if a parameter of the sensitivities can make it jump. */
  private static boolean hasSurface(Graph graph, int node) {
    Op op = graph.op(node);
    return (op.isPiecewise() || op == Op.ATAN2)
        && (!graph.isConstant(node)
            || ((op.isStepwise() || op == Op.RANK) && graph.dependsOnVariation(node)));
  }

  private Stream<Use> usesIn(int... roots) {
    return graph.needed(roots).stream()
        .filter(node -> graph.op(node) == Op.BRANCH)
        .mapToObj(node -> uses.get(graph.first(node)));
  }

  /** Returns the surfaces on which these nodes depend, directly or through other surfaces. */
  BitSet surfacesOf(int... roots) {
    BitSet found = new BitSet();
    BitSet needed = new BitSet();
    Arrays.stream(roots).forEach(needed::set);
    for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
      if (graph.op(node) == Op.BRANCH) {
        int surface = uses.get(graph.first(node)).surface;
        found.set(surface);
        needed.set(surfaces.get(surface).argument);
      } else if (graph.op(node).arity > 0) {
        needed.set(graph.first(node));
        needed.set(graph.second(node));
      }
    }
    return found;
  }

  /** Returns the equations that slide in this way; empty if they would grow too large. */
  Optional<Piece> piece(List<Piece.Slide> slides) {
    return pieces.get(slides, key -> Piece.of(this, key));
  }

  private int held(int node, int x, int y, int[] images) {
    Op op = graph.op(node);
    if (!hasSurface(graph, node)) {
      return -1;
    }
    Place place = graph.place(node);
    IntUnaryOperator confined = argument -> gates.confine(node, argument, images);
    return switch (op) {
      case ABS -> graph.apply(Op.MULTIPLY, leaf(Op.SIGN, confined.applyAsInt(x), false, place), x);
      case MAX, MIN -> {
        int lead = op == Op.MAX ? graph.apply(Op.SUBTRACT, x, y) : graph.apply(Op.SUBTRACT, y, x);
        yield choice(leaf(Op.IS_POSITIVE, confined.applyAsInt(lead), false, place), x, y);
      }
      case ATAN2 -> angle(x, y, confined, place);
      case FLOOR ->
          use(
              Levels.WHOLE_NUMBERS,
              confined.applyAsInt(x),
              place,
              surface -> new Use(surface, op, 1, true));
      case RANK ->
          use(
              new Levels.Knots((NumberList) graph.literals.get(graph.first(y))),
              confined.applyAsInt(x),
              place,
              surface -> new Use(surface, op, 1, true));
      default -> leaf(op, confined.applyAsInt(x), true, place);
    };
  }

  /** In the left half plane the angle is continued across its cut, from the side that is held. */
  private int angle(int ordinate, int abscissa, IntUnaryOperator confined, @Nullable Place place) {
    int left =
        leaf(Op.IS_POSITIVE, confined.applyAsInt(graph.apply(Op.NEGATE, abscissa)), true, place);
    int above =
        leaf(Op.IS_NONNEGATIVE, gates.onlyIf(left, confined.applyAsInt(ordinate)), true, place);
    int pi = graph.leaf(Op.PI, 0);
    int opposite =
        graph.apply(Op.ATAN2, graph.apply(Op.NEGATE, ordinate), graph.apply(Op.NEGATE, abscissa));
    return choice(
        left,
        graph.apply(Op.ADD, opposite, choice(above, pi, graph.apply(Op.NEGATE, pi))),
        graph.apply(Op.ATAN2, ordinate, abscissa));
  }

  private int choice(int condition, int then, int otherwise) {
    return graph.apply(
        Op.ADD,
        graph.apply(Op.IF_POSITIVE, condition, then),
        graph.apply(Op.IF_ZERO, condition, otherwise));
  }

  private boolean varies(int node) {
    return graph.dependsOnState(node) || graph.dependsOnTime(node);
  }

  /**
   * Returns the held value of a function that jumps at zero. Arguments that differ by a literal
   * factor share a surface.
   */
  private int leaf(Op op, int argument, boolean jumps, @Nullable Place place) {
    int sign = 1;
    int core = argument;
    for (int[] parts = split(core); parts.length > 0; parts = split(core)) {
      sign *= parts[0];
      core = parts[1];
    }
    int orientation = sign;
    return use(Levels.ZERO, core, place, surface -> new Use(surface, op, orientation, jumps));
  }

  private int use(Levels at, int argument, @Nullable Place place, IntFunction<Use> onSurface) {
    int surface =
        surfaceIndices.computeIfAbsent(
            List.of(at, argument),
            key -> {
              surfaces.add(new Surface(at, argument, place, new ArrayList<>()));
              return surfaces.size() - 1;
            });
    return graph.leaf(
        Op.BRANCH,
        useIndices.computeIfAbsent(
            onSurface.apply(surface),
            use -> {
              surfaces.get(surface).uses.add(uses.size());
              uses.add(use);
              return uses.size() - 1;
            }));
  }

  /**
   * Returns the sign of a literal factor and the rest of a node; empty if it has no such factor.
   */
  private int[] split(int node) {
    Op op = graph.op(node);
    int x = graph.first(node);
    int y = graph.second(node);
    int zero = graph.literal(0);
    if (op == Op.NEGATE || (op == Op.SUBTRACT && x == zero)) {
      return new int[] {-1, y};
    }
    if (op == Op.SUBTRACT) {
      return y == zero
          ? new int[] {1, x}
          : x > y ? new int[] {-1, graph.apply(Op.SUBTRACT, y, x)} : new int[0];
    }
    if ((op == Op.MULTIPLY || op == Op.DIVIDE) && literalSign(y) != 0) {
      return new int[] {literalSign(y), x};
    }
    return op == Op.MULTIPLY && literalSign(x) != 0 ? new int[] {literalSign(x), y} : new int[0];
  }

  private int literalSign(int node) {
    Exact value = graph.exact(node);
    return value == null ? 0 : value.signum();
  }
}
