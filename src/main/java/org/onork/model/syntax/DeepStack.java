package org.onork.model.syntax;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Gives deeply nested text a stack that is large enough. The parser needs sixteen frames for each
 * bracket, and their size depends on the JIT, so the caller's stack may not hold the deepest text
 * that is allowed.
 */
public final class DeepStack {
  /** So many levels fit any usual stack. */
  private static final int SHALLOW = 50;

  private static final long BYTES = 16 << 20;

  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  private static final class RoomyThread extends Thread {
    RoomyThread(Runnable work) {
      super(null, work, "onork-parser", BYTES);
    }
  }

  private DeepStack() {}

  /** Does some work, and does it again on a thread with a large stack if it nests too deeply. */
  public static <R> R run(Supplier<R> work) {
    try {
      return work.get();
    } catch (TooDeep e) {
      return runWithRoom(work);
    }
  }

  private static <R> R runWithRoom(Supplier<R> work) {
    try {
      return CompletableFuture.supplyAsync(work, task -> new RoomyThread(task).start()).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** The parser calls this at each level, within {@link #run}. */
  static void reach(int depth) {
    if (depth > SHALLOW && !(Thread.currentThread() instanceof RoomyThread)) {
      throw new TooDeep();
    }
  }
}
