package org.onork.model.code;

/**
 * The arrays that compiled code reads and writes. A number with several parts has one array for
 * each, and {@link #of} numbers them all.
 */
final class Source {
  static final int STATE = 0;
  static final int DIRECTION = 1;
  static final int CONSTANT = 2;
  static final int BRANCH = 3;

  /** Values that one part of the code leaves for another. */
  static final int SHARED = 4;

  static final int RESULT = 5;

  /** An array with the time as its only element. */
  static final int TIME = 6;

  static final int COUNT = 7;

  /** A value that is computed where it is used. */
  static final int NONE = -1;

  private Source() {}

  static int of(int source, int part) {
    return source + part * COUNT;
  }
}
