package org.onork.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.onork.ode.State;
import org.onork.ode.Step;

/** A step that has passed, while the stepper still holds both of its ends. */
final class AcceptedStep<T extends Number, V> implements Step {
  final T startTime;

  private final Vectors<T, V> vectors;
  private final int order;
  private final int rejections;
  private final @Nullable State start;
  private @Nullable Stepper<T, V> stepper;
  private @Nullable Interpolant<T, V> interpolant;
  private @Nullable State end;
  private T endTime;
  private V endState;
  private boolean cut;

  /** Only for an observer, who may keep the step, are the ends copied at once. */
  AcceptedStep(Stepper<T, V> stepper, int order, int rejections, boolean observed) {
    this.stepper = stepper;
    this.order = order;
    this.rejections = rejections;
    vectors = stepper.vectors;
    startTime = stepper.time();
    endTime = stepper.nextTime();
    endState = stepper.vector(Slots.NEXT_STATE);
    start = observed ? stepper.state() : null;
  }

  T endTime() {
    return endTime;
  }

  /** Whether the step ends the interval. */
  boolean isLast() {
    return !cut && live().last;
  }

  /** Ends the step early, for an event or an observer. */
  void cutAt(T time) {
    endState = vectorAt(time);
    endTime = time;
    end = null;
    cut = true;
  }

  /** Moves the stepper to the end of this step, and lets go of it. */
  void handOver() {
    if (start != null) {
      end = end();
    }
    if (cut) {
      live().jump(endTime, endState);
    } else {
      live().accept();
    }
    stepper = null;
  }

  /** The state at a time, which the caller must not change. At the end it costs nothing. */
  V vectorAt(T time) {
    return stepper != null && vectors.arithmetic().compare(time, endTime) == 0
        ? endState
        : interpolant().at(time);
  }

  Interpolant<T, V> interpolant() {
    if (interpolant == null) {
      interpolant = Interpolant.of(live(), order);
    }
    return interpolant;
  }

  private Stepper<T, V> live() {
    if (stepper == null) {
      throw new IllegalStateException(
          "The run has moved on from this step. To keep it, call at() once while it is being"
              + " observed, or solve withDenseOutput().");
    }
    return stepper;
  }

  @Override
  public State start() {
    return Objects.requireNonNull(start);
  }

  @Override
  public State end() {
    if (end == null) {
      end = vectors.toState(endTime, endState);
    }
    return end;
  }

  @Override
  public int rejections() {
    return rejections;
  }

  @Override
  public State at(Number time) {
    T rounded = vectors.arithmetic().of(time);
    return vectors.toState(rounded, interpolant().at(rounded));
  }

  @Override
  public State slopeAt(Number time) {
    T rounded = vectors.arithmetic().of(time);
    return vectors.toState(rounded, interpolant().slopeAt(rounded));
  }
}
