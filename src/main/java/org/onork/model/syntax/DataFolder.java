package org.onork.model.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.csv.DataColumn;
import org.onork.support.csv.DataFile;

/**
 * The folder from which {@code column} reads. Each column is read once, however often it is named.
 */
public final class DataFolder {
  /** Refuses every file. */
  public static final DataFolder NONE = new DataFolder(null);

  public static final String USAGE =
      "A column needs a file and a header, each in quotes, as in column(\"rain.csv\", \"mm\").";

  private final @Nullable Path folder;
  private final Map<List<Object>, DataList> columns = new ConcurrentHashMap<>();

  public DataFolder(@Nullable Path folder) {
    this.folder = folder;
  }

  public List<Path> files() {
    return columns.keySet().stream()
        .map(key -> Objects.requireNonNull(folder).resolve((String) key.get(0)))
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Parses {@code column("file", "header")}, in which a number from 1 may stand for the header, and
   * reads it.
   */
  DataList column(Lexer lexer) {
    Place place = lexer.place();
    lexer.advance();
    lexer.advance();
    String file = lexer.word;
    boolean parted = lexer.take(Lexer.STRING) && lexer.take(',');
    Object header =
        lexer.kind == Lexer.NUMBER && lexer.word.matches("\\d{1,6}")
            ? Integer.valueOf(lexer.word)
            : lexer.word;
    if (!parted
        || !lexer.take(header instanceof Integer ? Lexer.NUMBER : Lexer.STRING)
        || !lexer.take(')')) {
      throw place.mistake(USAGE);
    }
    return column(file, header, place);
  }

  private DataList column(String file, Object header, Place place) {
    if (folder == null) {
      throw place.mistake(
          "This model may not read files. Use Model.read, or give Model.parse a folder, or the"
              + " lists themselves.");
    }
    try {
      Path path = folder.resolve(file);
      return columns.computeIfAbsent(List.of(file, header), key -> read(path, header));
    } catch (BadInput | InvalidPathException e) {
      throw place.mistake(String.valueOf(e.getMessage()));
    }
  }

  private static DataList read(Path path, Object header) {
    String shown = Names.printable(path.toString());
    // A pipe or a device could keep the reader waiting for ever.
    if (!Files.isRegularFile(path)) {
      throw new BadInput(
          Files.exists(path) ? shown + " is not a plain file." : "There is no file " + shown + ".");
    }
    try {
      DataFile data = DataFile.read(path);
      if (header instanceof Integer number && (number < 1 || number > data.headers().size())) {
        throw new BadInput(
            shown
                + " has the columns 1 to "
                + data.headers().size()
                + ", and no column "
                + number
                + ".");
      }
      DataColumn column =
          header instanceof Integer number ? data.column(number - 1) : data.column((String) header);
      return new DataList(column.withoutGaps(), column::place);
    } catch (IOException e) {
      throw new BadInput(shown + " cannot be read.", e);
    }
  }
}
