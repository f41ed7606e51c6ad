package org.onork.ode;

/**
 * One event that took place.
 *
 * @param event its index among the problem's events
 * @param state the time and the state there, before any reset
 */
public record Occurrence(int event, State state) {}
