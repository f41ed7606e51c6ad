package org.onork.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.onork.model.code.TapeRunner;
import org.onork.model.operation.Op;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.solver.system.SymbolicEvent;
import org.onork.support.Names;

/** The function of a model's event, with what else the solver may learn of that event. */
record EventFunction<T extends Number, V>(
    ModelEvent event, BiFunction<T, V, T> function, Arithmetic<T> a, ModelEquations equations)
    implements BiFunction<T, V, T>, SymbolicEvent<T> {
  @Override
  public T apply(T time, V state) {
    return function.apply(time, state);
  }

  @Override
  public String label() {
    return event.label();
  }

  @Override
  public Trigger trigger() {
    return event.trigger();
  }

  @Override
  public boolean mayBeUndefined() {
    return event.function().has(Op::isPartial);
  }

  @Override
  public List<T> times(T start, T end, Consumer<String> warnings) {
    String name = "The event " + Names.quote(label());
    boolean acts = event.stops() || !event.reset().targets().isEmpty();
    List<BigDecimal> early = new ArrayList<>();
    List<T> times =
        Model.reporting(
            () -> schedule().within(a, equations.parameters, start, end, early::add).toList());
    if (acts && !early.isEmpty()) {
      warnings.accept(
          name
              + " is due at "
              + place(early.get(0))
              + ", before the start, and does not act there. Start the run earlier, or allow for it"
              + " in the initial values.");
    }
    Set<T> distinct = new TreeSet<>(a::compare);
    times.stream()
        .filter(time -> !distinct.add(time))
        .findFirst()
        .filter(time -> !event.reset().targets().isEmpty())
        .ifPresent(
            time ->
                warnings.accept(
                    name
                        + " is due more than once at "
                        + place(time)
                        + ", but acts only once there. To act twice, give each time an event of its"
                        + " own."));
    return times;
  }

  private String place(Number time) {
    return equations.timeName() + " = " + Arithmetics.DOUBLE.format(time.doubleValue());
  }

  private Schedule schedule() {
    return Objects.requireNonNull(event.schedule());
  }

  @Override
  public @Nullable T delay(T time, int parameter) {
    T[] none = a.zeros(0);
    return new TapeRunner<>(event.reset().delays(), a, equations.parameters)
        .finiteOutputs(time, none, none)
        .get(
            parameter * schedule().written().size()
                + schedule().rangeOf(time.doubleValue(), equations.parameters));
  }

  @Override
  public T[] drift(T time, T[] state) {
    return event.reset().drift(a, equations.parameters, time, state);
  }
}
