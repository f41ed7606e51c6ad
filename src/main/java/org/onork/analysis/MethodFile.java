package org.onork.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.onork.method.Estimate;
import org.onork.method.Method;
import org.onork.method.Tableau;
import org.onork.support.BadInput;
import org.onork.support.Json;
import org.onork.support.Names;
import org.onork.support.Texts;

/** A method of your own, read from JSON. It has the order that its analysis finds. */
public final class MethodFile {
  private final Analysis analysis;

  private MethodFile(Analysis analysis) {
    this.analysis = analysis;
  }

  /**
   * Returns the method in a file. Unless it states a name, it is called after the file.
   *
   * @throws IOException if the file cannot be read
   * @throws IllegalArgumentException if it holds no explicit tableau; the message names the place
   */
  public static MethodFile read(Path file) throws IOException {
    return parse(
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", ""), Texts.read(file));
  }

  /**
   * Returns the method in a text, with this name unless it states one.
   *
   * @throws IllegalArgumentException if it holds no explicit tableau; the message names the place
   */
  public static MethodFile parse(String name, String json) {
    try {
      return new MethodFile(analyse(name, new TableauReader(Json.parse(Texts.clean(json)))));
    } catch (ArithmeticException mixedRoots) {
      throw new BadInput("In the tableau, " + mixedRoots.getMessage() + ".", mixedRoots);
    }
  }

  private static Analysis analyse(String name, TableauReader read) {
    Conditions conditions =
        new Conditions(
            read.stages,
            Stream.concat(Stream.of(read.weights), read.embedded.stream()).toList(),
            read.doubts());
    Formula formula = new Formula(conditions, read.weights);
    List<Formula> embedded =
        read.embedded.stream().map(weights -> new Formula(conditions, weights)).toList();
    List<Estimate> estimates =
        embedded.stream()
            .map(
                other ->
                    new Estimate(other.order(), Analysis.difference(read.weights, other.weights())))
            .toList();
    Method method =
        Method.of(
            read.name().orElse(Names.printable(name)),
            formula.order(),
            new Tableau(read.stages, read.weights, estimates));
    return new Analysis(
        method,
        read.statedOrder().orElse(formula.order()),
        formula,
        embedded,
        read.notes(method.tableau()));
  }

  /** Returns the method, ready for a solver. */
  public Method method() {
    return analysis.method();
  }

  /** Returns its analysis, with decimals judged to the digits that they give. */
  public Analysis analysis() {
    return analysis;
  }
}
