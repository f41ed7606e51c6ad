package org.onork.ode;

import java.time.Duration;

/**
 * How far a run has got.
 *
 * @param fraction the part of the interval that lies behind it
 * @param steps the number of accepted steps
 * @param elapsed the time since the run began
 */
public record Progress(double fraction, long steps, Duration elapsed) {}
