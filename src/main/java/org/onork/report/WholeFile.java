package org.onork.report;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * A file that appears whole or not at all. It is written under another name beside its target, and
 * takes the target's place on {@link #commit}. A device or a pipe is written to directly.
 */
public final class WholeFile implements Closeable {
  private final Path target;
  private final Path draft;
  private final Writer writer;

  public WholeFile(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "it is a folder");
    }
    boolean regular = Files.isRegularFile(path);
    if (regular && !Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    target = regular ? path.toRealPath() : path;
    draft =
        regular || !Files.exists(path)
            ? target.resolveSibling(
                ".ono-"
                    + Long.toHexString(
                        new SplittableRandom().nextLong() ^ ProcessHandle.current().pid())
                    + ".part")
            : target;
    if (isDrafted()) {
      draft.toFile().deleteOnExit();
    }
    try {
      writer =
          new BufferedWriter(
              new OutputStreamWriter(
                  Files.newOutputStream(
                      draft,
                      isDrafted() ? StandardOpenOption.CREATE_NEW : StandardOpenOption.APPEND),
                  StandardCharsets.UTF_8));
    } catch (FileSystemException e) {
      // The user knows nothing of the draft, so the complaint must name the target.
      throw new FileSystemException(
          path.toString(),
          null,
          e instanceof NoSuchFileException
              ? "its folder does not exist"
              : Objects.requireNonNullElse(e.getReason(), "permission denied"));
    }
  }

  /** Replaces no file until all are written, so that a failure leaves the earlier set as it was. */
  public static void writeAll(Path folder, Map<String, String> files) throws IOException {
    prepare(folder);
    List<WholeFile> drafts = new ArrayList<>();
    try {
      for (Map.Entry<String, String> file : files.entrySet()) {
        WholeFile draft = new WholeFile(folder.resolve(file.getKey()));
        drafts.add(draft);
        draft.writer.write(file.getValue());
        draft.writer.close();
      }
      for (WholeFile draft : drafts) {
        draft.commit();
      }
    } finally {
      for (WholeFile draft : drafts) {
        draft.close();
      }
    }
  }

  private static void prepare(Path folder) throws IOException {
    requireWritable(folder);
    Files.createDirectories(Files.isDirectory(folder) ? folder.toRealPath() : folder);
  }

  /** Fails now if the folder could not be made or written, and leaves nothing behind. */
  public static void requireWritable(Path folder) throws IOException {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    try {
      new WholeFile(existing.resolve(".ono-probe")).close();
    } catch (FileSystemException e) {
      throw new FileSystemException(
          folder.toString(),
          null,
          Files.isDirectory(existing)
              ? "the folder cannot be written"
              : existing + " is not a folder");
    }
  }

  public Writer writer() {
    return writer;
  }

  public void commit() throws IOException {
    writer.close();
    if (isDrafted()) {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Without a commit, this leaves the target as it was. */
  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      if (isDrafted()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private boolean isDrafted() {
    return !draft.equals(target);
  }
}
