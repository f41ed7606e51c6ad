package org.onork.ode;

import org.onork.method.Method;

/**
 * A part of a run that one method has taken. It lasts until the next one starts.
 *
 * @param method never {@code Auto}, but what that has chosen
 * @param start the time, rounded to double
 */
public record Stretch(Method method, double start) {}
