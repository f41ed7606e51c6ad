package org.onork.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.Branches;
import org.onork.model.code.Compiled;
import org.onork.model.code.DoubleDoubleRunner;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeRunner;
import org.onork.model.field.JacobianShape;
import org.onork.model.field.Recovery;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.piecewise.HeldPieces;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Place;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.ode.Warning;
import org.onork.solver.system.Description;
import org.onork.solver.system.DoubleDoubleSystem;
import org.onork.solver.system.Expansion;
import org.onork.solver.system.JacobianPattern;
import org.onork.solver.system.Pieces;
import org.onork.solver.system.RangeWatch;
import org.onork.solver.system.SelfDescribing;
import org.onork.solver.system.SteepTerms;
import org.onork.solver.system.SymbolicEquations;
import org.onork.solver.system.Vectors;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * A model's equations with given values of their parameters, as the solver sees them. Threads may
 * share them.
 */
final class ModelEquations implements SymbolicEquations {
  private final SharedEquations shared;
  private final VectorField field;
  final List<Number> parameters;

  ModelEquations(SharedEquations shared, List<Number> parameters) {
    this.shared = shared;
    field = shared.field;
    this.parameters = parameters;
  }

  Problem compiled(double start, double[] state, double end) {
    return withDerivative(Problem.of(compile(field.equations, false), start, state, end));
  }

  <T extends Number> GenericProblem<T> interpreted(Arithmetic<T> a, T start, List<T> state, T end) {
    return withDerivative(
        Problem.of(
            a,
            new Interpreted<>(this, new TapeRunner<>(field.equations, a, parameters)),
            start,
            state,
            end));
  }

  private Problem withDerivative(Problem problem) {
    return problem.withDirectionalDerivative(compile(derivativeFor(problem), true));
  }

  private <T extends Number> GenericProblem<T> withDerivative(GenericProblem<T> problem) {
    return problem.withDirectionalDerivative(
        new Interpreted<>(
            this, new TapeRunner<>(derivativeFor(problem), problem.arithmetic(), parameters)));
  }

  private Compiled compile(Tape tape, boolean directional) {
    return tape.compiled(directional).with(parameters).madeFrom(this);
  }

  private <T extends Number> Tape derivativeFor(InitialValueProblem<T, ?> problem) {
    return field.derivative(problem.arithmetic().compare(problem.end(), problem.start()) < 0);
  }

  @Override
  public long operations() {
    return field.equations.cost();
  }

  @Override
  public List<Warning> warnings(Arithmetic<?> arithmetic) {
    return arithmetic.decimalDigits() > Arithmetics.DOUBLE.decimalDigits() + 1
        ? shared.warningsIfWide
        : shared.warnings;
  }

  @Override
  public int sensitivities() {
    return shared.variations.count();
  }

  @Override
  public <T extends Number> Optional<SteepTerms<T>> steepTerms(Arithmetic<T> a) {
    return shared.steepArguments.get().map(found -> found.in(a, parameters, Branches.none(a)));
  }

  @Override
  public boolean isPiecewise() {
    return shared.hasSurfaces;
  }

  @Override
  public boolean readsTable() {
    return shared.tableRanges != null;
  }

  @Override
  public @Nullable RangeWatch rangeWatch() {
    return shared.tableRanges == null
        ? null
        : shared.tableRanges.watch(parameters, shared.timeName);
  }

  @Override
  public boolean hasConstantJacobian() {
    return shared.constantJacobian.get();
  }

  @Override
  public boolean hasConditionOf(Event<?, ?> event) {
    return event.function() instanceof EventFunction<?, ?> function
        && function.equations().shared == shared
        && function.equations().parameters.equals(parameters)
        && function.event().schedule() == null;
  }

  @Override
  public Optional<JacobianPattern> pattern() {
    return shared.jacobianShape.get().map(shape -> shape.with(parameters));
  }

  @Override
  public BitSet mayRecover(BitSet small, double[] state, List<? extends Event<?, ?>> events) {
    List<ModelEvent> own =
        events.stream()
            .flatMap(
                event ->
                    event.function() instanceof EventFunction<?, ?> function
                            && function.equations().shared == shared
                        ? Stream.of(function.event())
                        : Stream.empty())
            .toList();
    return Recovery.of(
        field,
        shared.jacobianShape.get().map(JacobianShape::sparsity),
        parameters,
        new Recovery.Triggers(
            own.stream().map(ModelEvent::level).toList(),
            own.stream().map(event -> event.reset().values()).toList()),
        small,
        state);
  }

  @Override
  public String timeName() {
    return shared.timeName;
  }

  @Override
  public boolean madeDerivativeOf(InitialValueProblem<?, ?> problem) {
    Optional<?> derivative =
        problem instanceof Problem inDouble
            ? inDouble.directionalDerivative()
            : ((GenericProblem<?>) problem).directionalDerivative();
    return Description.ofCallback(derivative.orElse(null)).symbolic() == this;
  }

  @Override
  @SuppressWarnings("unchecked") // The class of the problem settles T and V.
  public <T extends Number, V> InitialValueProblem<T, V> directed(
      InitialValueProblem<T, V> problem) {
    if (!field.isPiecewise || !madeDerivativeOf(problem)) {
      return problem;
    }
    return (InitialValueProblem<T, V>)
        (problem instanceof Problem inDouble
            ? withDerivative(inDouble)
            : withDerivative((GenericProblem<T>) problem));
  }

  @Override
  public <T extends Number> Optional<Pieces<T>> pieces(
      InitialValueProblem<T, ?> problem, boolean held) {
    boolean holds = held && shared.hasSurfaces;
    if (!holds && problem.events().isEmpty()) {
      return Optional.empty();
    }
    List<Integer> levels =
        problem.events().stream()
            .filter(this::hasConditionOf)
            .map(event -> ((EventFunction<?, ?>) event.function()).event().level())
            .toList();
    return !holds && levels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new HeldPieces<>(
                shared.discontinuities(holds, levels),
                problem,
                parameters,
                madeDerivativeOf(problem)));
  }

  @Override
  public <T extends Number, V> Expansion<T, V> expansion(Vectors<T, V> vectors, int degree) {
    return field
        .series()
        .expansion(vectors, degree, parameters, Branches.none(vectors.arithmetic()));
  }

  @Override
  public Optional<String> whyUndefined(double time, double[] state) {
    Graph graph = field.graph;
    int[] slopes = field.slopes;
    int[] nodes = graph.needed(slopes).stream().toArray();
    Double[] boxed = Arrays.stream(state).boxed().toArray(Double[]::new);
    List<@Nullable Double> values;
    try {
      values =
          new TapeRunner<>(new Tape(graph, nodes), Arithmetics.DOUBLE, parameters)
              .finiteOutputs(time, boxed, boxed);
    } catch (Mistake beyondDouble) {
      return Optional.empty();
    }
    IntPredicate fails = node -> values.get(Arrays.binarySearch(nodes, node)) == null;
    int node = Arrays.stream(slopes).filter(fails).findFirst().orElse(-1);
    while (node >= 0
        && graph.op(node).arity > 0
        && (fails.test(graph.first(node)) || fails.test(graph.second(node)))) {
      node = fails.test(graph.first(node)) ? graph.first(node) : graph.second(node);
    }
    Place place = graph.place(node);
    if (place == null) {
      return Optional.empty();
    }
    String where = " " + place.where() + ".";
    int divisor = graph.second(node);
    if (graph.op(node) != Op.DIVIDE
        || !Objects.equals(values.get(Arrays.binarySearch(nodes, divisor)), 0.0)) {
      return Optional.of("It first fails" + where);
    }
    return Optional.of(
        switch (graph.op(divisor)) {
          case TIME -> "It divides by " + shared.timeName + ", which is 0," + where;
          case STATE ->
              "It divides by " + shared.names.get(graph.first(divisor)) + ", which is 0," + where;
          default -> "It divides by 0" + where;
        });
  }

  /** A tape as the right-hand side, or as the derivative, in an arithmetic other than double. */
  private record Interpreted<T extends Number>(SymbolicEquations source, TapeRunner<T> runner)
      implements GenericProblem.Equations<T>,
          GenericProblem.DirectionalDerivative<T>,
          DoubleDoubleSystem.Unboxed,
          SelfDescribing {
    @Override
    public DoubleDoubleFunction unboxed() {
      return DoubleDoubleRunner.of(runner);
    }

    @Override
    public void evaluate(T t, T[] y, T[] dy) {
      runner.run(t, y, y, dy);
    }

    @Override
    public void evaluate(T t, T[] y, T[] v, T[] df) {
      runner.run(t, y, v, df);
    }

    @Override
    public Description description() {
      return Description.symbolic(source);
    }
  }
}
