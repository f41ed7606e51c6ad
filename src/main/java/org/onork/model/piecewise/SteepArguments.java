package org.onork.model.piecewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onork.model.code.Branches;
import org.onork.model.code.Compiled;
import org.onork.model.code.Probe;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Tangents;
import org.onork.model.operation.Op;
import org.onork.model.operation.Pulse;
import org.onork.model.operation.Singularity;
import org.onork.model.syntax.Mistake;
import org.onork.number.Arithmetic;
import org.onork.solver.auto.Kind;
import org.onork.solver.system.Margins;
import org.onork.solver.system.SteepTerms;
import org.onork.support.Memo;

/** Collects the steep terms of some equations from the table of operations. It is immutable. */
public final class SteepArguments {
  private final List<SteepTerms.Kind> kinds = new ArrayList<>();

  /** Gives the arguments, and then their derivatives. */
  private final Tape tape;

  public SteepArguments(Graph equations, int[] slopes) {
    Graph graph = equations.copy();
    Set<List<Object>> found = new LinkedHashSet<>();
    for (int node :
        graph.needed(slopes).stream().filter(each -> mayBeSteep(graph, each)).toArray()) {
      collect(
          graph,
          node,
          (argument, kind) -> {
            if (graph.dependsOnState(argument) || graph.dependsOnTime(argument)) {
              found.add(List.of(argument, kind));
            }
          });
    }
    // The search for a root's kink also finds a pole there, so one argument needs only one of them.
    found.removeIf(
        term ->
            term.get(1) == SteepTerms.Kind.POLE
                && found.contains(List.of(term.get(0), SteepTerms.Kind.ROOT)));
    found.forEach(term -> kinds.add((SteepTerms.Kind) term.get(1)));
    int[] arguments = found.stream().mapToInt(term -> (Integer) term.get(0)).toArray();
    tape =
        new Tape(
            graph,
            IntStream.concat(
                    Arrays.stream(arguments), Arrays.stream(Tangents.of(graph, false, arguments)))
                .toArray());
  }

  /** Returns whether these equations may have a steep term. It is quicker than collecting them. */
  public static boolean occurIn(Graph graph, int[] slopes) {
    return graph.needed(slopes).stream().anyMatch(node -> mayBeSteep(graph, node));
  }

  private static boolean mayBeSteep(Graph graph, int node) {
    Op op = graph.op(node);
    return !op.isPiecewise()
        && (op.mayPulse() || op.isPartial() || op == Op.TAN)
        && !graph.isConstant(op == Op.DIVIDE ? graph.second(node) : node);
  }

  private static void collect(Graph graph, int node, BiConsumer<Integer, SteepTerms.Kind> sink) {
    Op op = graph.op(node);
    List<Singularity> singularities = op.singularities(graph.call(node));
    for (Singularity singularity : singularities) {
      if (singularity.kind() != Singularity.Kind.JUMP) {
        boolean pole = singularity.kind() == Singularity.Kind.POLE;
        // The zeros of a held argument are surfaces already.
        SteepTerms.Kind kind =
            pole || graph.dependsOnBranch(singularity.marker())
                ? SteepTerms.Kind.POLE
                : SteepTerms.Kind.ROOT;
        factors(graph, singularity.marker(), factor -> sink.accept(factor, kind));
      }
    }
    op.pulse(graph.call(node))
        .ifPresent(
            pulse -> {
              if (pulse.shape() != Pulse.Shape.ALGEBRAIC) {
                sink.accept(
                    pulse.argument(),
                    pulse.shape() == Pulse.Shape.EXPONENTIAL
                        ? SteepTerms.Kind.EXPONENTIAL
                        : SteepTerms.Kind.ARC_TANGENT);
              } else if (op == Op.ATAN2) {
                sink.accept(pulse.argument(), SteepTerms.Kind.POLE);
              }
            });
  }

  /** Shows the factors that can make a product vanish. A square then changes its sign too. */
  private static void factors(Graph graph, int product, IntConsumer sink) {
    BitSet due = new BitSet();
    due.set(product);
    for (int node = product; node >= 0; node = due.previousSetBit(node - 1)) {
      switch (graph.op(node)) {
        case MULTIPLY -> {
          due.set(graph.first(node));
          due.set(graph.second(node));
        }
        case NEGATE, SQRT, CBRT, DIVIDE -> due.set(graph.first(node));
        case EXP, COSH -> {}
        default -> sink.accept(node);
      }
    }
  }

  /** Returns the terms for one run. */
  public <T extends Number> SteepTerms<T> in(
      Arithmetic<T> a, List<Number> parameters, Branches<T> branches) {
    Compiled code;
    try {
      code = tape.compiled(true).with(parameters, branches);
    } catch (Mistake beyondDouble) {
      return new SteepArguments(new Graph(), new int[0]).in(a, parameters, branches);
    }
    Supplier<Probe<T>> probe = Memo.lazy(() -> new Probe<>(tape, a, parameters, branches.values));
    return new SteepTerms<>() {
      @Override
      public List<Kind> kinds() {
        return kinds;
      }

      @Override
      public void evaluate(double time, double[] state, double[] slope, double[] result) {
        code.evaluate(time, state, slope, result);
      }

      @Override
      public Margins<T> margins(int[] indices, int sign, T level) {
        return new TapeMargins<>(
            probe.get(),
            a,
            Arrays.stream(indices)
                .mapToObj(k -> new TapeMargins.Entry<>(k, k, kinds.size() + k, sign, level))
                .toList(),
            Map.of());
      }
    };
  }
}
