package org.onork.model.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What is known of a model that was traced from Java, besides its statements.
 *
 * @param pinned the constants that decided the course of the trace, and so cannot be changed
 * @param shortNumbers words for each number of which only the 16 digits of a double are known, by
 *     the name of its constant or component if it has one
 * @param warnings on what the code does, and the model does not
 */
public record JavaOrigin(
    Set<String> pinned, Map<String, String> shortNumbers, List<String> warnings) {}
