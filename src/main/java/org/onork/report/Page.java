package org.onork.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onork.support.Names;

/** A Markdown page with its plots, and the data behind them. */
public final class Page {
  /** What could start markup, a link or a formula. An underscore within a word cannot. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "[\\\\`*\\[\\]<>|&~$#@]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|:(?=//)|(?<=www)\\.");

  private final List<String> blocks = new ArrayList<>();
  private final Map<String, String> attachments = new LinkedHashMap<>();

  /** The title and the file of the first plot. */
  private Map.@Nullable Entry<String, String> firstFigure;

  /** The last heading, after which the files of its tables are named. */
  private String section = "";

  static String escape(String text) {
    return Svg.SUBSCRIPT
        .matcher(MARKUP.matcher(Names.printable(text)).replaceAll("\\\\$0"))
        .replaceAll("E<sub>$1</sub>");
  }

  public Page heading(String text) {
    section = text;
    return block("## " + escape(text));
  }

  public Page paragraph(String text) {
    return block(asParagraph(text));
  }

  /** Also escapes first characters that would turn the paragraph into a list. */
  private static String asParagraph(String text) {
    return escape(text.strip()).replaceFirst("^(\\d*)([-+=]|(?<=\\d)[.)](?= ))", "$1\\\\$2");
  }

  /** Shows a table, with a link to the same as CSV. */
  public Page table(Table table) {
    return block(table.toMarkdown()).data("table-" + section, "This table as CSV", table);
  }

  /** Links to a table as CSV, without showing it. */
  public Page data(String name, String linkText, Table table) {
    String file = freeName(name) + ".csv";
    attachments.put(file, table.toCsv());
    return block("[" + escape(linkText) + "](" + file + ")");
  }

  /** Makes a name safe for a file, and unique within the page. */
  private String freeName(String name) {
    String file = slug(name);
    for (int copy = 2; attachments.containsKey(file + ".csv"); copy++) {
      file = slug(name) + "-" + copy;
    }
    return file;
  }

  /** Shows a text as it is, in a fence longer than any within it. */
  public Page verbatim(String text) {
    String fence =
        "`"
            .repeat(
                1
                    + Pattern.compile("`+")
                        .matcher(text)
                        .results()
                        .mapToInt(run -> run.group().length())
                        .reduce(2, Math::max));
    return block(
        fence
            + "text\n"
            + text.strip().lines().map(Names::printable).collect(Collectors.joining("\n"))
            + "\n"
            + fence);
  }

  /** Shows a plot, with a link to its points as CSV. */
  public Page figure(String name, Plot plot) {
    String file = freeName(name);
    attachments.put(file + ".svg", plot.toSvg());
    attachments.put(file + ".csv", plot.toCsv());
    if (firstFigure == null) {
      firstFigure = Map.entry(escape(plot.title), file + ".svg");
    }
    return block("![" + escape(plot.title) + "](" + file + ".svg)\n\n[Data](" + file + ".csv)");
  }

  public static String slug(String name) {
    String slug =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    return slug.isEmpty() ? "problem" : slug.substring(0, Math.min(slug.length(), 60));
  }

  private Page block(String markdown) {
    blocks.add(markdown);
    return this;
  }

  /** The page opens with its title and its finding, which are known only once it is written. */
  public String toMarkdown(String title, String finding) {
    return String.format(
        "# %s\n\n%s\n\n%s\n", escape(title), asParagraph(finding), String.join("\n\n", blocks));
  }

  /**
   * A section for an index one folder above: a link to the page, its finding and its first plot.
   */
  public String toAbstract(String title, String finding, String folder, String file) {
    return String.format(
            "## [%s](%s/%s)\n\n%s\n", escape(title), folder, file, asParagraph(finding))
        + (firstFigure == null
            ? ""
            : String.format(
                "\n![%s](%s/%s)\n", firstFigure.getKey(), folder, firstFigure.getValue()));
  }

  public Map<String, String> attachments() {
    return Collections.unmodifiableMap(attachments);
  }
}
