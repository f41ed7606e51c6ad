package org.onork.solver.auto;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.solver.guard.ImplicitFallback;
import org.onork.solver.radau.RadauStepper;
import org.onork.solver.step.DelegatingStepper;
import org.onork.solver.step.RunContext;
import org.onork.solver.step.Stepper;

/**
 * The stepper of {@code Auto}. It leaves the steps to an explicit method, and to Radau while that
 * is cheaper. The driver's detector of stiffness calls for the change to Radau. This class changes
 * back, once Radau's steps are no longer worth their cost.
 */
final class Changeover<T extends Number, V> extends DelegatingStepper<T, V>
    implements ImplicitFallback {
  /** Radau's steps need this many to grow, and as many again to show that they stay short. */
  private static final int SETTLING = 4;

  /** Steps that have grown by this factor since the last test have not settled yet. */
  private static final double GROWING = 1.5;

  /**
   * Radau stays until it does less than this part of what its cost asks for, so that the two do not
   * alternate.
   */
  private static final double HYSTERESIS = 0.7;

  /** The explicit steps that must pass after a change that did not pay. It doubles each time. */
  private static final long FIRST_PAUSE = 12;

  private final RunContext<T, V> run;
  private final Stepper<T, V> explicit;
  private Method explicitMethod;
  private @Nullable RadauStepper<T, V> radau;

  /** Why Radau cannot take the problem, once that is known. */
  private @Nullable String hindrance;

  /** The stepper for the step after the present one. */
  private Stepper<T, V> next;

  /** What a step of Radau costs in explicit steps, without and with its factors. */
  private final double baseCost;

  private double cost;

  /** The explicit steps must not spoil what Radau is given, so they share its caution. */
  private final double strictness;

  /** The product of the step and the fastest rate that the explicit method can reach. */
  private double edge;

  private long stepsSinceChange;
  private long pause;
  private double earlierSize;

  Changeover(RunContext<T, V> run, Stepper<T, V> explicit, Choice choice) {
    super(explicit);
    this.run = run;
    this.explicit = explicit;
    explicitMethod = choice.method();
    next = explicit;
    baseCost = choice.radauCost();
    cost = baseCost;
    strictness = RadauStepper.strictness(run.digits());
  }

  @Override
  public void start(V state, V slope) {
    next.start(state, slope);
    if (next != active) {
      noteChange(run.clock().time());
    }
    active = next;
  }

  @Override
  public double attempt() {
    return active == explicit ? strictness * strictness * active.attempt() : active.attempt();
  }

  @Override
  public double propose(double squaredError) {
    double size = active.propose(squaredError);
    boolean due = squaredError <= 1 && ++stepsSinceChange % SETTLING == 0;
    return due && active != explicit ? considerReturn(size) : size;
  }

  /**
   * Returns to the explicit method if its stable steps would be cheaper, and gives the next size.
   */
  private double considerReturn(double size) {
    boolean growing = size > GROWING * earlierSize;
    earlierSize = size;
    double stable = growing ? 0 : edge / Objects.requireNonNull(radau).spectralRadius();
    if (size >= HYSTERESIS * cost * stable || run.clock().stepsToStop() < SETTLING) {
      return size;
    }
    // A stretch that ends as soon as it can was not worth the change.
    pause = stepsSinceChange <= 3 * SETTLING ? 2 * Math.max(pause, FIRST_PAUSE) : 0;
    next = explicit;
    stepsSinceChange = 0;
    return Math.min(size, stable);
  }

  @Override
  public void accept() {
    active.accept();
    if (next != active) {
      noteChange(run.clock().nextTime());
      handTo(next);
    }
  }

  private void noteChange(T time) {
    if (next != explicit) {
      // A limiting formula may have left its place to a classical pair since it began.
      explicitMethod = run.stretches().get(run.stretches().size() - 1).method();
    }
    run.use(next == explicit ? explicitMethod : Methods.Radau, time);
  }

  @Override
  public double cost() {
    return active == explicit && hindrance == null && stepsSinceChange >= pause
        ? cost
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double reach() {
    return RadauStepper.reach(run.digits());
  }

  @Override
  public boolean prepare() {
    if (radau == null && hindrance == null) {
      hindrance = RadauStepper.hindrance(run).or(this::makeRadau).orElse(null);
    }
    if (radau != null) {
      cost = baseCost + radau.costOfFactors();
    }
    return radau != null;
  }

  private Optional<String> makeRadau() {
    RadauStepper<T, V> made = new RadauStepper<>(run, 0);
    Optional<String> shortage = made.shortageForFactors(state());
    radau = shortage.isEmpty() ? made : null;
    return shortage;
  }

  @Override
  public void takeOver(double reachedEdge) {
    edge = reachedEdge > 0 ? reachedEdge : 1 / cost;
    next = Objects.requireNonNull(radau);
    stepsSinceChange = 0;
    earlierSize = 0;
  }

  @Override
  public String excuse() {
    return hindrance == null
        ? "Auto has not changed to the implicit method Radau, since that was no faster"
        : "Auto cannot change to the implicit method. " + hindrance;
  }

  @Override
  public void finish() {
    explicit.finish();
  }
}
