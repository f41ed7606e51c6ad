package org.onork.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Values on an even grid that fills the frame of a plot, shown as colours. */
public final class Raster {
  /** Colours at even spacing along viridis, by Nathaniel Smith and Stéfan van der Walt. */
  static final List<String> COLOURS =
      List.of("440154", "46327e", "365c8d", "277f8e", "1fa187", "4ac16d", "a0da39", "fde725");

  static final String UNDEFINED = "bbbbbb";
  private static final int LEVELS = 255;

  final double[][] rows;
  final Scale scale;

  /** The first row is the lowest. The axis names the values, and may fix their range. */
  public Raster(double[][] rows, Axis axis) {
    this.rows = rows;
    scale = Scale.fitting(axis, Arrays.stream(rows).flatMapToDouble(Arrays::stream));
  }

  boolean hasGaps() {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> level(value) == LEVELS);
  }

  private int level(double value) {
    double position = scale.axis().position(value);
    return Double.isFinite(position)
        ? (int) Math.round((LEVELS - 1) * Math.max(0, Math.min(1, scale.fraction(position))))
        : LEVELS;
  }

  /**
   * The picture as a PNG in an address. It is not compressed, so its bytes are the same on every
   * JDK.
   */
  String toDataAddress() {
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    Deflater stored = new Deflater(Deflater.NO_COMPRESSION);
    try (DeflaterOutputStream out = new DeflaterOutputStream(pixels, stored, 1 << 20)) {
      ByteBuffer lines = ByteBuffer.allocate(rows.length * (1 + rows[0].length));
      for (int row = rows.length - 1; row >= 0; row--) {
        lines.put((byte) 0);
        Arrays.stream(rows[row]).forEach(value -> lines.put((byte) level(value)));
      }
      out.write(lines.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      stored.end();
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    // Eight bits for each pixel, which index a palette.
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(rows[0].length)
            .putInt(rows.length)
            .put((byte) 8)
            .put((byte) 3)
            .array());
    chunk(png, "PLTE", palette());
    chunk(png, "IDAT", pixels.toByteArray());
    chunk(png, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
  }

  private static byte[] palette() {
    ByteBuffer palette = ByteBuffer.allocate(3 * (LEVELS + 1));
    for (int level = 0; level < LEVELS; level++) {
      double along = level * (COLOURS.size() - 1.0) / LEVELS;
      byte[] from = HexFormat.of().parseHex(COLOURS.get((int) along));
      byte[] to = HexFormat.of().parseHex(COLOURS.get((int) along + 1));
      for (int k = 0; k < 3; k++) {
        palette.put(
            (byte)
                Math.round(
                    (1 - along % 1) * Byte.toUnsignedInt(from[k])
                        + along % 1 * Byte.toUnsignedInt(to[k])));
      }
    }
    return palette.put(HexFormat.of().parseHex(UNDEFINED)).array();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(data.length + 12)
            .putInt(data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    CRC32 check = new CRC32();
    check.update(chunk.array(), 4, data.length + 4);
    png.writeBytes(chunk.putInt((int) check.getValue()).array());
  }
}
