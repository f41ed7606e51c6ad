package org.onork.solver.ensemble;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.onork.ode.InitialValueProblem;
import org.onork.ode.IntegrationException;
import org.onork.ode.Solution;
import org.onork.solver.run.Checks;
import org.onork.solver.run.Driver;
import org.onork.solver.rungekutta.LaneSteps;
import org.onork.solver.step.Settings;
import org.onork.solver.step.Stepper;

/**
 * Solves many problems on one thread. Each has an ordinary {@link Driver}, with all of its guards.
 * For the members of one model, the attempts are made together, in SIMD lanes. The lanes also keep
 * the vectors for as long as a driver finds its steps plain, and hand them back for any other step.
 * So a member gets the same bits and the same warnings as it would alone, and can leave the lanes
 * at any step.
 */
public final class Ensemble {
  /** With fewer runs than this, the lanes are slower than the runs alone. */
  private static final int LEAST_LANES = 48;

  private final Settings settings;
  private final Stepper.Factory kind;
  private final List<? extends InitialValueProblem<?, ?>> problems;
  private final ObjIntConsumer<Solution> solved;
  private final ObjIntConsumer<RuntimeException> failed;

  /** The run in each lane, and the index of its problem. The lanes that are in use come first. */
  private final Driver<?, ?>[] drivers = new Driver<?, ?>[LaneSteps.WIDTH];

  private final int[] indices = new int[LaneSteps.WIDTH];
  private int used;
  private int next;
  private @Nullable LaneFamily family;
  private @Nullable LaneSteps lanes;
  private boolean eager;

  public Ensemble(
      Settings settings,
      Stepper.Factory kind,
      List<? extends InitialValueProblem<?, ?>> problems,
      ObjIntConsumer<Solution> solved,
      ObjIntConsumer<RuntimeException> failed) {
    this.settings = settings;
    this.kind = kind;
    this.problems = problems;
    this.solved = solved;
    this.failed = failed;
  }

  /**
   * Uses lanes from the start, however slow they are, and returns whether there were any. It is for
   * tests.
   */
  boolean runInLanes() {
    eager = true;
    run();
    return lanes != null;
  }

  /** Solves all the problems, and returns whether some of them suit lanes. */
  public boolean run() {
    while (used < drivers.length && refill(used)) {
      used++;
    }
    while (lanes != null && used >= LEAST_LANES) {
      lanes.run(used);
      // Going down the lanes lets the last one move into a gap after it has had its turn.
      for (int lane = used - 1; lane >= 0; lane--) {
        if (!advance(lanes, lane) && !refill(lane)) {
          closeGap(lanes, lane);
        }
      }
    }
    for (int lane = 0; lanes != null && lane < used; lane++) {
      lanes.handBack(lane);
      finishAlone(drivers[lane], indices[lane]);
    }
    return family != null;
  }

  /**
   * Lets a run take its attempt from its lane and plan the next. Returns false if it has left the
   * lane.
   */
  private boolean advance(LaneSteps steps, int lane) {
    Driver<?, ?> driver = drivers[lane];
    boolean plain = steps.offer(lane, driver);
    return (plain && steps.goOn(lane, driver)) || attend(steps, lane, plain);
  }

  /** Does the same where the run needs its vectors, to make the attempt or to plan the next one. */
  private boolean attend(LaneSteps steps, int lane, boolean taken) {
    Driver<?, ?> driver = drivers[lane];
    try {
      if (taken) {
        steps.handBack(lane);
      } else {
        steps.deliver(lane);
        driver.attempt();
      }
      if (driver.plan()) {
        return load(steps, lane);
      }
    } catch (IntegrationException | IllegalArgumentException e) {
      failed.accept(e, indices[lane]);
      return false;
    }
    solved.accept(driver.solution(), indices[lane]);
    return false;
  }

  private boolean load(LaneSteps steps, int lane) {
    boolean loaded = steps.load(lane, drivers[lane].position.stepper);
    if (!loaded) {
      finishAlone(drivers[lane], indices[lane]);
    }
    return loaded;
  }

  private void closeGap(LaneSteps steps, int lane) {
    used--;
    if (lane < used) {
      steps.handBack(used);
      drivers[lane] = drivers[used];
      indices[lane] = indices[used];
      steps.assign(lane, drivers[lane].position.stepper);
      steps.load(lane, drivers[lane].position.stepper);
    }
  }

  /** Starts problems until one of them can go into this lane, and returns whether one has. */
  private boolean refill(int lane) {
    while (next < problems.size() && !Thread.currentThread().isInterrupted()) {
      int index = next++;
      Driver<?, ?> driver = start(index);
      LaneSteps steps = driver == null ? null : lanesFor(driver, index);
      if (driver != null && steps != null) {
        drivers[lane] = driver;
        indices[lane] = index;
        steps.assign(lane, driver.position.stepper);
        if (load(steps, lane)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a run with its first attempt planned, or null if it has ended already. */
  private @Nullable Driver<?, ?> start(int index) {
    Driver<?, ?> driver;
    try {
      InitialValueProblem<?, ?> problem = problems.get(index);
      Checks.ends(problem);
      driver = Driver.of(settings, kind, problem, null, null);
      if (driver.plan()) {
        return driver;
      }
    } catch (IntegrationException | IllegalArgumentException e) {
      failed.accept(e, index);
      return null;
    }
    solved.accept(driver.solution(), index);
    return null;
  }

  /** Returns the lanes that a run is to join, or else finishes it alone and returns null. */
  private @Nullable LaneSteps lanesFor(Driver<?, ?> driver, int index) {
    Stepper<?, ?> stepper = driver.position.stepper;
    LaneSteps.Shape shape = driver.needsEveryInterpolant() ? null : LaneSteps.shapeOf(stepper);
    if (shape != null && lanes == null && (family == null || !family.shape.equals(shape))) {
      family = LaneFamily.of(shape);
    }
    if (family == null || !family.shape.equals(shape)) {
      finishAlone(driver, index);
      return null;
    }
    if (lanes == null
        && (eager || (family.isFast() && problems.size() - index >= 2 * LEAST_LANES))) {
      lanes = family.newLanes(stepper);
    }
    if (lanes == null) {
      long start = System.nanoTime();
      finishAlone(driver, index);
      if (family.ranAlone(
          System.nanoTime() - start, driver.position.steps() + driver.position.rejected())) {
        timeLanes(family, driver.run.problem());
      }
    }
    return lanes;
  }

  private void timeLanes(LaneFamily of, InitialValueProblem<?, ?> problem) {
    Driver<?, ?> sample = Driver.of(settings, kind, problem, null, null);
    sample.plan();
    of.time(sample.position.stepper);
  }

  private void finishAlone(Driver<?, ?> driver, int index) {
    try {
      do {
        driver.attempt();
      } while (driver.plan());
    } catch (IntegrationException | IllegalArgumentException e) {
      failed.accept(e, index);
      return;
    }
    solved.accept(driver.solution(), index);
  }
}
