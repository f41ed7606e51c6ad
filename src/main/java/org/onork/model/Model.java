package org.onork.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.code.TapeCompiler;
import org.onork.model.code.TapeRunner;
import org.onork.model.graph.Graph;
import org.onork.model.graph.Resolver;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.ExpressionParser;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.Event;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.solver.callback.Formulas;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/**
 * A problem written as text, such as {@code x'' = -sin(x); x(0) = 3; x'(0) = 0; t = 0..20}. It can
 * be solved in any arithmetic, and comes with its derivative. It is immutable.
 *
 * <p>Every method that takes or evaluates text throws {@link ModelException} for a mistake in it.
 */
public final class Model {
  private final Declarations declarations;
  private final Amendments amendments;
  private final Translation translation;

  private Model(Declarations declarations, Amendments amendments) {
    this.declarations = declarations;
    this.amendments = amendments;
    translation = new Translation(declarations, amendments);
  }

  /**
   * {@return the problem that the text states}
   *
   * @throws IllegalArgumentException also if the text is longer than five million characters
   */
  public static Model parse(String text) {
    return reporting(() -> new Model(new Declarations(Texts.normalize(text)), Amendments.NONE));
  }

  private static <R> R reporting(Supplier<R> work) {
    try {
      return work.get();
    } catch (Mistake mistake) {
      throw new ModelException(String.valueOf(mistake.getMessage()), mistake.line, mistake.column);
    }
  }

  private Model amended(String expression, Function<Expression, Amendments> change) {
    return reporting(
        () -> new Model(declarations, change.apply(ExpressionParser.whole(expression))));
  }

  /**
   * {@return the problem in a file of UTF-8, UTF-16, UTF-32 or Windows-1252 text}
   *
   * @throws IOException if the file cannot be read
   */
  public static Model read(Path file) throws IOException {
    return parse(Texts.read(file));
  }

  /**
   * {@return this model with another expression for one of its constants}
   *
   * @throws IllegalArgumentException also if the model does not define that name
   */
  public Model withConstant(String name, String expression) {
    if (name.contains("(")) {
      throw new BadInput(
          "Only a constant can be set. To vary an initial value, name it, as in y(0) = y0; y0 ="
              + " 1.");
    }
    List<Object> items = reporting(() -> ExpressionParser.whole(name)).items();
    String word =
        items.size() == 1 && items.get(0) instanceof Expression.Name used ? used.spelled() : name;
    if (!declarations.definitions.containsKey(word)) {
      throw new BadInput(
          Names.unknown("constant", name, declarations.definitions.keySet())
              + (declarations.definitions.isEmpty() ? " The problem defines none." : ""));
    }
    return amended(expression, value -> amendments.withConstant(word, value));
  }

  /** {@return this model with its interval ending at this constant expression} */
  public Model withEnd(String expression) {
    return amended(expression, amendments::withEnd);
  }

  /** {@return this model with an event that is recorded where the expression changes sign} */
  public Model withEvent(String expression) {
    return amended(expression, function -> amendments.withEvent(function, false));
  }

  /** {@return this model with an event that stops the run where the expression changes sign} */
  public Model withStop(String expression) {
    return amended(expression, function -> amendments.withEvent(function, true));
  }

  /** {@return the text as it was read, without the changes that the methods above have made} */
  public String text() {
    return declarations.end.text();
  }

  /** {@return the name of the independent variable} */
  public String timeName() {
    return declarations.time;
  }

  /** {@return the names of the components, in the order of the equations} */
  public List<String> names() {
    return List.copyOf(declarations.components.keySet());
  }

  /**
   * {@return the value of a constant expression, which may use this model's constants} A fraction
   * of literals is exact; anything else is computed in the given arithmetic.
   */
  public <T extends Number> Number evaluate(String expression, Arithmetic<T> arithmetic) {
    Resolver resolver = new Resolver(declarations, amendments.constants());
    Graph graph = resolver.graph;
    int node = reporting(() -> resolver.constant(ExpressionParser.whole(expression), "This value"));
    T value = reporting(() -> new Tape(graph, node).valuesAt(arithmetic, arithmetic.of(0)))[0];
    return graph.op(node) == Op.LITERAL ? graph.literals.get(graph.first(node)) : value;
  }

  /**
   * {@return the values of the {@code exact} lines at a time, by the index of their component} It
   * is empty if there are none.
   *
   * @throws ArithmeticException if one is undefined there, in an arithmetic without NaN
   */
  public <T extends Number> Map<Integer, T> exactAt(Number time, Arithmetic<T> arithmetic) {
    T[] values = reporting(() -> translation.closedForms.valuesAt(arithmetic, arithmetic.of(time)));
    Map<Integer, T> exact = new TreeMap<>();
    IntStream.range(0, values.length)
        .forEach(i -> exact.put(translation.closedComponents.get(i), values[i]));
    return Collections.unmodifiableMap(exact);
  }

  /** {@return the problem in double, compiled to bytecode} */
  public Problem problem() {
    return reporting(this::compiled);
  }

  private Problem compiled() {
    Double[] setup = setup(Arithmetics.DOUBLE);
    double[] state = Arrays.stream(setup).skip(2).mapToDouble(x -> x).toArray();
    Problem problem = translation.equations.compiled(setup[0], state, setup[1]).withNames(names());
    for (int i = 0; i < translation.events.size(); i++) {
      Problem.Equations function = TapeCompiler.compile(translation.events.get(i), false);
      problem =
          problem.withEvent(
              event(
                  i,
                  (t, y) -> {
                    double[] value = new double[1];
                    function.evaluate(t, y, value);
                    return value[0];
                  }));
    }
    return problem;
  }

  /** {@return the problem in any arithmetic} In double it is that of {@link #problem()}. */
  @SuppressWarnings("unchecked") // T is Double where the arithmetic is.
  public <T extends Number> InitialValueProblem<T, ?> problem(Arithmetic<T> arithmetic) {
    return arithmetic.equals(Arithmetics.DOUBLE)
        ? (InitialValueProblem<T, ?>) problem()
        : reporting(() -> interpreted(arithmetic));
  }

  <T extends Number> GenericProblem<T> interpreted(Arithmetic<T> a) {
    List<T> setup = List.of(setup(a));
    GenericProblem<T> problem =
        translation
            .equations
            .interpreted(a, setup.get(0), setup.subList(2, setup.size()), setup.get(1))
            .withNames(names());
    for (int i = 0; i < translation.events.size(); i++) {
      TapeRunner<T> function = new TapeRunner<>(translation.events.get(i), a);
      problem =
          problem.withEvent(
              event(
                  i,
                  (t, y) -> {
                    T[] value = a.zeros(1);
                    function.run(t, y, y, value);
                    return value[0];
                  }));
    }
    return problem;
  }

  private <T extends Number, V> Event<T, V> event(int index, BiFunction<T, V, T> function) {
    Amendments.Trigger trigger = amendments.events().get(index);
    BiFunction<T, V, T> labelled = new Labelled<>(trigger.function().start().text(), function);
    return trigger.stops()
        ? Event.stop(labelled, Event.Direction.ANY)
        : Event.record(labelled, Event.Direction.ANY);
  }

  /** An event's function, with the text by which messages name it. */
  private record Labelled<T, V>(String label, BiFunction<T, V, T> function)
      implements BiFunction<T, V, T>, Formulas.Labelled {
    @Override
    public T apply(T time, V state) {
      return function.apply(time, state);
    }
  }

  private <T extends Number> T[] setup(Arithmetic<T> a) {
    if (declarations.interval == null && amendments.end() == null) {
      throw declarations.end.mistake(
          "The interval is missing. Add one, as in " + timeName() + " = 0 .. 10.");
    }
    T[] setup = translation.setup.valuesAt(a, a.of(0));
    translation.requireResolved(a, setup[0], setup[1]);
    return setup;
  }
}
