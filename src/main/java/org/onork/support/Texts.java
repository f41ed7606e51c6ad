package org.onork.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** The one place where a user's bytes become text. */
public final class Texts {
  /** The most characters in a problem or a method. */
  public static final int MAX_LENGTH = 5_000_000;

  static final String UNICODE_LINE_ENDS = "\u0085\u2028\u2029";

  private static final int MAX_BYTES = 4 * MAX_LENGTH + 4;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private Texts() {}

  /** Reads a file in any of the encodings that {@link #read(InputStream)} knows. */
  public static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  /** Reads UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark. */
  public static String read(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw tooLong();
    }
    return clean(decode(bytes));
  }

  /** Decodes bytes in any of those encodings, whatever their number. */
  public static String decode(byte[] bytes) {
    Charset charset = charsetOf(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8) || startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
        throw new BadInput(
            "The input starts as " + charset + " but does not go on so. Save it as UTF-8 text.", e);
      }
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Reads a text that is packed with the given class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #clean}, and takes Unicode's own line ends for line feeds too. */
  public static String normalize(String text) {
    return clean(text).replaceAll("[" + UNICODE_LINE_ENDS + "]", "\n");
  }

  /** Checks the length, drops byte-order marks and makes the usual line ends line feeds. */
  public static String clean(String text) {
    if (text.length() > MAX_LENGTH) {
      throw tooLong();
    }
    return withLineFeeds(text);
  }

  /** Drops byte-order marks, and makes the usual line ends line feeds. */
  public static String withLineFeeds(String text) {
    return text.replace(String.valueOf(BYTE_ORDER_MARK), "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static IllegalArgumentException tooLong() {
    return new BadInput(
        String.format(
            Locale.ROOT, "The text is longer than the limit of %,d characters.", MAX_LENGTH));
  }

  private static Charset charsetOf(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  /** Equations are mostly ASCII, so in UTF-16 without a mark every second byte tends to be zero. */
  private static boolean mostlyZero(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length / 2, 2000);
    return 4 * IntStream.range(0, pairs).filter(i -> bytes[2 * i + parity] == 0).count() > pairs;
  }
}
