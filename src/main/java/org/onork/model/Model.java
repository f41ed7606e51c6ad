package org.onork.model;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onork.model.code.Tape;
import org.onork.model.graph.Graph;
import org.onork.model.operation.Op;
import org.onork.model.resolve.Resolver;
import org.onork.model.resolve.Scope;
import org.onork.model.syntax.DataFolder;
import org.onork.model.syntax.DataList;
import org.onork.model.syntax.Declarations;
import org.onork.model.syntax.DeepStack;
import org.onork.model.syntax.Expression;
import org.onork.model.syntax.Mistake;
import org.onork.model.syntax.Statement;
import org.onork.model.trace.Tracer;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.Problem;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.Texts;

/**
 * A problem with symbolic equations, which are read from text or traced from Java code. It can be
 * solved in any arithmetic, and comes with its derivative. It is immutable.
 *
 * <pre>{@code
 * Model pendulum = Model.parse("x'' = -k*sin(x); k = 1; x(0) = 3; x'(0) = 0; t = 0..20");
 * Solution solution = solver.solve(pendulum.withConstant("k", 2).problem(Arithmetics.QUAD));
 * }</pre>
 *
 * <p>Every method that takes or evaluates text throws {@link ModelException} for a mistake in it.
 */
public final class Model {
  private final Declarations declarations;
  private final Family family;

  /**
   * The names of the constants that have been given new numbers. {@link #parameters} has the
   * numbers.
   */
  private final List<String> set;

  private final List<Number> parameters;
  private final Translation translation;

  private Model(Declarations declarations, Amendments amendments) {
    this(new Family(declarations, amendments), List.of(), List.of());
  }

  private Model(Family family, List<String> set, List<Number> parameters) {
    this.family = family;
    this.set = set;
    this.parameters = parameters;
    declarations = family.declarations;
    translation = set.isEmpty() ? family.plain : family.translate(set, parameters);
  }

  private Amendments amendments() {
    return family.written(set, parameters);
  }

  /**
   * Returns the problem that the text states. This opens no file, so {@code column} is a mistake
   * here.
   *
   * @throws IllegalArgumentException also if the text is longer than five million characters
   */
  public static Model parse(String text) {
    return parse(text, DataFolder.NONE, Map.of());
  }

  /**
   * Returns the problem that the text states, in which {@code column} may read any file. A relative
   * path starts from the given folder.
   */
  public static Model parse(String text, Path folder) {
    return parse(text, new DataFolder(folder), Map.of());
  }

  /**
   * Returns the problem that the text states, with lists that it can use by their names. They
   * replace any definitions of those names in the text.
   *
   * <pre>{@code
   * Model.parse("y' = interp(t, ts, rain) - y; y(0) = 0; t = 0..2",
   *     Map.of("ts", List.of(0, 1, 2), "rain", List.of(0.5, 4.2, 1.0)));
   * }</pre>
   *
   * <p>A double counts as the shortest decimal that gives it, so 0.1 is exactly a tenth.
   *
   * @throws IllegalArgumentException also if a list is empty, or holds a number that is not finite
   */
  public static Model parse(String text, Map<String, ? extends List<? extends Number>> lists) {
    Map<String, DataList> data = new TreeMap<>();
    lists.forEach((name, numbers) -> data.put(name, DataList.of(name, numbers)));
    return parse(text, DataFolder.NONE, data);
  }

  private static Model parse(String text, DataFolder folder, Map<String, DataList> lists) {
    return reporting(
        () -> new Model(new Declarations(Texts.normalize(text), folder, lists), Amendments.NONE));
  }

  /**
   * A right-hand side that {@link #trace} can read. It is serializable only so that its code can be
   * found.
   */
  @FunctionalInterface
  public interface Equations extends Problem.Equations, Serializable {}

  /**
   * Returns the model of a right-hand side that is written in ordinary Java. Its bytecode is
   * executed on symbols, so the model has an exact derivative, works in every precision, and ends
   * its steps at the branches of the code.
   *
   * <pre>{@code
   * Model pendulum = Model.trace((t, y, dy) -> {
   *   dy[0] = y[1];
   *   dy[1] = -Math.sin(y[0]) - damping * y[1];
   * }, 0, new double[] {3, 0}, 20);
   * }</pre>
   *
   * <p>The components are named {@code y[0]}, {@code y[1]} and so on. Each double that f reads from
   * a field, an array or a captured variable becomes one of the {@link #constants}, with the value
   * that it has now. The trace changes none of your objects, but it calls f a few times to check
   * the result.
   *
   * @throws IllegalArgumentException if f cannot be traced; the message gives the line and the
   *     reason
   */
  public static Model trace(Equations f, double start, double[] initialState, double end) {
    // The plain problem checks the arguments.
    Problem plain = Problem.of(f, start, initialState, end);
    if (Double.isInfinite(end)) {
      throw new BadInput(
          "A model needs a finite end. Its problem() can then be given an infinite one, with"
              + " withEnd.");
    }
    Model model =
        reporting(
            () -> new Model(Tracer.trace(f, start, plain.initialState(), end), Amendments.NONE));
    TraceCheck.require(f, model.problem());
    return model;
  }

  static <R> R reporting(Supplier<R> work) {
    try {
      return DeepStack.run(work);
    } catch (Mistake mistake) {
      throw new ModelException(String.valueOf(mistake.getMessage()), mistake.line, mistake.column);
    }
  }

  private Model amended(String expression, Function<Expression, Amendments> change) {
    return reporting(
        () -> new Model(declarations, change.apply(declarations.expression(expression))));
  }

  /**
   * Returns the problem in a file of UTF-8, UTF-16, UTF-32 or Windows-1252 text. The paths in
   * {@code column} start from the folder of that file.
   *
   * @throws IOException if the file cannot be read
   */
  public static Model read(Path file) throws IOException {
    return parse(Texts.read(file), file.resolveSibling(""));
  }

  /**
   * Returns this model with another expression for a constant, a list or an initial value.
   *
   * @param name as the left side in a file, such as {@code k}, {@code m[2]} or {@code x(0)}
   * @throws IllegalArgumentException also if the model does not define that name
   */
  public Model withConstant(String name, String expression) {
    Statement setting = reporting(() -> declarations.setting(name, expression));
    reporting(() -> family.target(name));
    return reporting(
        () ->
            family
                .numberIn(setting)
                .map(value -> withConstant(name, value))
                .orElseGet(() -> new Model(declarations, amendments().withSetting(setting))));
  }

  /**
   * Returns this model with another number for a constant or an initial value. The model is
   * compiled only once for each set of names, so this costs next to nothing, unless the number
   * sizes an array.
   *
   * @throws IllegalArgumentException also if the model does not define that name, or the number is
   *     not finite
   */
  public Model withConstant(String name, Number value) {
    if (value instanceof Double plain && !Double.isFinite(plain)) {
      throw new BadInput(
          "The value of " + Names.quote(name) + " must be finite, not " + value + ".");
    }
    List<String> names = new ArrayList<>(set);
    List<Number> values = new ArrayList<>(parameters);
    int earlier = names.indexOf(name);
    if (earlier >= 0) {
      names.remove(earlier);
      values.remove(earlier);
    }
    names.add(name);
    values.add(value);
    return reporting(() -> new Model(family, names, values));
  }

  /**
   * Returns this model with the derivatives of its state by these constants and initial values.
   * They follow the components, all for the first name and then all for the next, and are named
   * like {@code dx/dk} and {@code dx/dx(0)}. Each is taken at a fixed time, and includes the jumps
   * that discontinuities and resets cause.
   *
   * @throws IllegalArgumentException also if the model does not define one of the names
   */
  public Model withSensitivities(String... names) {
    return reporting(
        () -> {
          Amendments changed = amendments();
          for (String name : names) {
            changed = changed.withVaried(family.target(name));
          }
          return new Model(declarations, changed);
        });
  }

  /** Returns this model with its interval ending at this constant expression. */
  public Model withEnd(String expression) {
    return amended(expression, amendments()::withEnd);
  }

  /**
   * Returns this model with an event that is recorded where the expression changes sign, or where
   * it comes true if it is a condition.
   */
  public Model withEvent(String expression) {
    return amended(expression, function -> amendments().withEvent(function, false));
  }

  /**
   * Returns this model with an event that stops the run where the expression changes sign, or where
   * it comes true if it is a condition.
   */
  public Model withStop(String expression) {
    return amended(expression, function -> amendments().withEvent(function, true));
  }

  /**
   * Returns the names that the model defines, of which {@link #withConstant} can change the
   * constant ones.
   */
  public List<String> constants() {
    return declarations.defined();
  }

  /** Returns whether the model was read from text, and not traced. */
  public boolean hasText() {
    return declarations.origin == null;
  }

  /** Returns the files from which the model has read columns. */
  public List<Path> files() {
    return declarations.folder.files();
  }

  /** Returns whether the model has an end, from its interval or from {@link #withEnd}. */
  public boolean hasEnd() {
    return declarations.interval != null || family.amendments.end() != null;
  }

  /**
   * Returns the text as it was read, without the changes that the methods above have made.
   *
   * @throws IllegalStateException for a traced model
   */
  public String text() {
    if (!hasText()) {
      throw new IllegalStateException("This model was traced from Java code, so it has no text.");
    }
    return declarations.end.text();
  }

  /** Returns the name of the independent variable. */
  public String timeName() {
    return declarations.time;
  }

  /** Returns the names of the components, in the order of the equations. */
  public List<String> names() {
    return translation.names;
  }

  /**
   * Returns the text of each event, in the order in which {@link org.onork.ode.Occurrence} counts
   * them. Those of the file come first.
   */
  public List<String> events() {
    return translation.events.stream().map(ModelEvent::label).toList();
  }

  /**
   * Returns expressions to compute along a solution. They are parted by commas, and the name of an
   * array stands for all of its elements.
   */
  public Columns columns(String expressions) {
    return reporting(
        () -> {
          try {
            return translation.columns(expressions, parameters);
          } catch (Mistake mistake) {
            // A column may need the value of a parameter, as an index does.
            return new Columns(expressions, declarations, amendments());
          }
        });
  }

  /**
   * Returns the value of a constant expression, which may use this model's constants. A fraction of
   * literals is exact; anything else is computed in the given arithmetic.
   */
  public <T extends Number> Number evaluate(String expression, Arithmetic<T> arithmetic) {
    Resolver resolver = new Resolver(declarations, amendments().settings(), List.of());
    Graph graph = resolver.graph;
    int node =
        reporting(
            () ->
                resolver.constant(declarations.expression(expression), Scope.EMPTY, "This value"));
    T value =
        reporting(() -> new Tape(graph, node).valuesAt(arithmetic, List.of(), arithmetic.of(0)))[0];
    return graph.op(node) == Op.LITERAL ? graph.literals.get(graph.first(node)) : value;
  }

  /** Returns whether the model has {@code exact} lines. */
  public boolean hasExactSolution() {
    return !translation.closedComponents.isEmpty();
  }

  /**
   * Returns the values of the {@code exact} lines at a time, by the index of their component. It is
   * empty if there are none.
   *
   * @throws ArithmeticException if one is undefined there, in an arithmetic without NaN
   */
  public <T extends Number> Map<Integer, T> exactAt(Number time, Arithmetic<T> arithmetic) {
    T[] values =
        reporting(
            () -> translation.closedForms.valuesAt(arithmetic, parameters, arithmetic.of(time)));
    Map<Integer, T> exact = new TreeMap<>();
    IntStream.range(0, values.length)
        .forEach(i -> exact.put(translation.closedComponents.get(i), values[i]));
    return Collections.unmodifiableMap(exact);
  }

  /** Returns the problem in double, compiled to bytecode. */
  public Problem problem() {
    return reporting(this::compiled);
  }

  private Problem compiled() {
    Double[] setup = setup(Arithmetics.DOUBLE);
    double[] state = new double[setup.length - 2];
    Arrays.setAll(state, i -> setup[i + 2]);
    ModelEquations equations = new ModelEquations(translation.equations, parameters);
    Problem problem = equations.compiled(setup[0], state, setup[1]).withNames(names());
    for (ModelEvent event : translation.events) {
      problem = problem.withEvent(event.inDouble(equations));
    }
    return problem;
  }

  /** Returns the problem in any arithmetic. In double it is that of {@link #problem()}. */
  @SuppressWarnings("unchecked") // T is Double where the arithmetic is.
  public <T extends Number> InitialValueProblem<T, ?> problem(Arithmetic<T> arithmetic) {
    return arithmetic.equals(Arithmetics.DOUBLE)
        ? (InitialValueProblem<T, ?>) problem()
        : reporting(() -> interpreted(arithmetic));
  }

  <T extends Number> GenericProblem<T> interpreted(Arithmetic<T> a) {
    List<T> setup = List.of(setup(a));
    ModelEquations equations = new ModelEquations(translation.equations, parameters);
    GenericProblem<T> problem =
        equations
            .interpreted(a, setup.get(0), setup.subList(2, setup.size()), setup.get(1))
            .withNames(names());
    for (ModelEvent event : translation.events) {
      problem = problem.withEvent(event.interpreted(a, equations));
    }
    return problem;
  }

  private <T extends Number> T[] setup(Arithmetic<T> a) {
    if (!hasEnd()) {
      throw declarations.end.mistake(
          "The interval is missing. Add one, as in " + timeName() + " = 0 .. 10.");
    }
    T[] setup = translation.setup.valuesAt(a, parameters, a.of(0));
    translation.requireResolved(a, parameters, setup[0], setup[1]);
    for (ModelEvent event : translation.events) {
      // Making the stream checks the schedule, and computes no time yet.
      Optional.ofNullable(event.schedule())
          .ifPresent(times -> times.within(a, parameters, setup[0], setup[1], time -> {}).close());
    }
    return setup;
  }
}
