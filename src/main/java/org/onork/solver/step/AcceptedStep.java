package org.onork.solver.step;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onork.ode.State;
import org.onork.ode.Step;
import org.onork.solver.system.Vectors;

/** A step that has passed, while the stepper still holds both of its ends. */
public final class AcceptedStep<T extends Number, V> implements Step {
  public final T startTime;
  private final Position<T, V> position;
  private final Vectors<T, V> vectors;
  private final int rejections;
  private final @Nullable State start;

  /** Null once the run has moved on. */
  private @Nullable Supplier<Interpolant<T, V>> source;

  private @Nullable Interpolant<T, V> interpolant;
  private @Nullable State end;
  private T endTime;
  private V endState;

  /** Whether the step ends anywhere but where the stepper's attempt did. */
  private boolean cut;

  /** An observer may keep the step, so the ends of an observed step are copied at once. */
  public AcceptedStep(Position<T, V> position, int rejections, boolean observed) {
    this.position = position;
    this.rejections = rejections;
    vectors = position.run.vectors();
    source = position.stepper::interpolant;
    startTime = position.run.clock().time();
    endTime = position.run.clock().nextTime();
    endState = position.stepper.nextState();
    start = observed ? position.state() : null;
  }

  /** Takes the planned step along the tangent, in place of the stepper's attempt. */
  public void followTangent() {
    interpolant = Tangent.at(position);
    endState = interpolant.at(endTime);
    cut = true;
  }

  public T endTime() {
    return endTime;
  }

  /** Whether the step ends the interval. */
  public boolean isLast() {
    return !cut && position.run.clock().reachesEnd();
  }

  /** Whether the stepper has to start afresh at the end of this step. */
  public boolean isCut() {
    return cut;
  }

  /** Ends the step early, for a discontinuity, an event or an observer. */
  public void cutAt(T time) {
    endState = vectorAt(time);
    endTime = time;
    end = null;
    cut = true;
  }

  /** Moves the run to the end of this step, and lets go of the stepper. */
  public void handOver() {
    if (start != null) {
      end = end();
    }
    if (cut) {
      position.jump(endTime, endState);
    } else {
      position.accept();
    }
    source = null;
  }

  /** The state at a time, which the caller must not change. At either end it costs nothing. */
  public V vectorAt(T time) {
    if (source != null && vectors.arithmetic().compare(time, endTime) == 0) {
      return endState;
    }
    return source != null && vectors.arithmetic().compare(time, startTime) == 0
        ? position.vector()
        : interpolant().at(time);
  }

  public Interpolant<T, V> interpolant() {
    if (interpolant == null) {
      if (source == null) {
        throw new IllegalStateException(
            "The run has moved on from this step. To keep it, call at() once while it is being"
                + " observed, or solve withDenseOutput().");
      }
      interpolant = source.get();
    }
    return interpolant;
  }

  /** The stepper's low-order interpolant, unless the full one has been made already. */
  public Optional<Interpolant<T, V>> lowOrderInterpolant() {
    return interpolant == null ? position.stepper.lowOrderInterpolant() : Optional.empty();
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
    return vectors.toState(rounded, slopeVectorAt(rounded));
  }

  /** At the ends of an adaptive step that is whole, the slope costs nothing. */
  private V slopeVectorAt(T time) {
    if (source != null && !cut && position.run.settings().isAdaptive()) {
      if (vectors.arithmetic().compare(time, startTime) == 0) {
        return position.stepper.slope();
      }
      if (vectors.arithmetic().compare(time, endTime) == 0) {
        return position.stepper.nextSlope();
      }
    }
    return interpolant().slopeAt(time);
  }
}
