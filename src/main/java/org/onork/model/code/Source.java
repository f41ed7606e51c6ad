package org.onork.model.code;

/** The arrays that compiled code reads and writes. */
final class Source {
  static final int STATE = 0;
  static final int DIRECTION = 1;
  static final int CONSTANT = 2;
  static final int BRANCH = 3;

  /** Values that one part of the code leaves for another. */
  static final int SHARED = 4;

  static final int RESULT = 5;
  static final int COUNT = 6;

  /** The time, which is in no array. */
  static final int TIME = 6;

  /** A value that is computed where it is used. */
  static final int NONE = -1;

  private Source() {}
}
