package org.onork.cli.io;

import java.io.IOException;

/** What a command does once its options are read. */
public interface Action {
  /** Returns one of the values in {@link ExitStatus}. */
  int run(Terminal terminal) throws IOException;
}
