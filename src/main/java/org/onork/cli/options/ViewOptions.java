package org.onork.cli.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.cli.io.Platform;
import org.onork.model.Model;
import org.onork.report.Axis;
import org.onork.support.BadInput;
import org.onork.support.Names;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what is shown of a solution, and where. */
public final class ViewOptions {
  @Option(
      names = "--columns",
      paramLabel = "E1,E2",
      description =
          "Print and draw these components, arrays or expressions. A column"
              + " may have a name, and use a value at the start, as in drift=H - H(0).")
  List<String> columns = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Write the rows to this file.")
  @Nullable Path out;

  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draw the columns into this SVG file.")
  public @Nullable Path plot;

  @Option(names = "--log-x", description = "Make the horizontal axis logarithmic.")
  public boolean logX;

  @Option(names = "--log-y", description = "Make the vertical axis logarithmic.")
  public boolean logY;

  @Mixin public LabelOptions words = new LabelOptions();

  /** Returns these options for a command that declares them in its own words. */
  public static ViewOptions of(
      @Nullable Path out, @Nullable Path plot, boolean logX, boolean logY, LabelOptions words) {
    ViewOptions view = new ViewOptions();
    view.out = out;
    view.plot = plot;
    view.logX = logX;
    view.logY = logY;
    view.words = words;
    return view;
  }

  public Selection selection(Model model) {
    String expressions = columns.isEmpty() ? null : String.join(",", columns);
    return Inputs.about("--columns", () -> new Selection(model, expressions));
  }

  public Optional<Path> file() {
    return Optional.ofNullable(out).filter(path -> !path.toString().equals("-"));
  }

  public Axis across(String label) {
    return logX ? Axis.log(label) : Axis.linear(label);
  }

  /** Refuses outputs that would overwrite each other, or one of the inputs. */
  public void check(
      Model model, @Nullable String problem, @Nullable String method, List<String> data)
      throws IOException {
    if (plot == null && (logX || logY)) {
      throw new BadInput("--log-x and --log-y need --plot.");
    }
    if (plot == null && words.isUsed()) {
      throw new BadInput("--title, --x-label and --y-label need --plot.");
    }
    if (plot != null && plot.toString().matches("(?i).*\\.(png|jpe?g|pdf|gif|eps)")) {
      throw new BadInput("--plot writes SVG, so the file's name should end in .svg.");
    }
    List<File> files = new ArrayList<>();
    Stream.of("-".equals(problem) ? Platform.STANDARD_INPUT : problem, method)
        .filter(Objects::nonNull)
        .map(File::new)
        .filter(File::isFile)
        .forEach(files::add);
    data.stream().map(File::new).filter(File::isFile).forEach(files::add);
    model.files().stream().map(Path::toFile).forEach(files::add);
    for (Path output : Stream.of(out, plot).filter(Objects::nonNull).toList()) {
      for (File other : files) {
        if (other.getCanonicalFile().equals(output.toFile().getCanonicalFile())
            && (other.isFile() || !other.exists())) {
          throw new BadInput(
              "The file "
                  + Names.quote(output.toString())
                  + " is named twice, and would be overwritten.");
        }
      }
      files.add(output.toFile());
    }
  }
}
