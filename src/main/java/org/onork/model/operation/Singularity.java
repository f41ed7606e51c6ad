package org.onork.model.operation;

import java.util.Arrays;
import java.util.List;

/**
 * A place where an operation is not smooth.
 *
 * @param marker the node that is zero there; for {@link Kind#JUMP_AT_INTEGERS}, a whole number
 * @param onlyIfNegative a node that must also be negative there, or {@link #ALWAYS}
 */
public record Singularity(Kind kind, int marker, int onlyIfNegative) {
  public static final int ALWAYS = -1;

  /** What the value does there. */
  public enum Kind {
    /** The value jumps. */
    JUMP,
    /** The value jumps wherever the marker passes a whole number. */
    JUMP_AT_INTEGERS,
    /** The value is continuous, but its slope jumps or is infinite. */
    KINK,
    /** The value is unbounded. */
    POLE,
    /**
     * The value is finite, and undefined where the marker is negative. A marker that only touches
     * zero makes a kink, as in acos(cos t).
     */
    END_OF_DOMAIN
  }

  static List<Singularity> at(Kind kind, Term... markers) {
    return Arrays.stream(markers)
        .map(marker -> new Singularity(kind, marker.node(), ALWAYS))
        .toList();
  }
}
