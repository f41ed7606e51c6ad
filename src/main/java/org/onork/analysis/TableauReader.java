package org.onork.analysis;

import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onork.method.Stage;
import org.onork.method.Tableau;
import org.onork.number.Exact;
import org.onork.support.Json;
import org.onork.support.Names;

/**
 * Reads either form of a method file into stages and weights, and names the place of what is wrong.
 */
final class TableauReader {
  private static final int MAX_STAGES = 40;
  private static final int MAX_EMBEDDED = 8;
  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "order",
          "a",
          "b",
          "c",
          "embedded",
          "stages",
          "weights",
          "errorWeights");

  final Entries entries = new Entries();
  final List<Stage> stages = new ArrayList<>();
  final List<Exact> weights = new ArrayList<>();

  /** The weights of the embedded formulas. */
  final List<List<Exact>> embedded = new ArrayList<>();

  private final Json file;
  private List<Exact> errorWeights = List.of();
  private final List<Exact> statedNodes = new ArrayList<>();

  TableauReader(Json file) {
    this.file = file;
    file.find("format")
        .filter(format -> format.integer() != 1)
        .ifPresent(
            format -> {
              throw format.complaint("is not 1, so the file needs a later release of OnoRK");
            });
    if (file.find("a").isPresent() == file.find("stages").isPresent()) {
      throw file.complaint(
          "must have either the keys 'a' and 'b', or the keys 'stages' and 'weights'");
    }
    if (file.find("a").isPresent()) {
      readClassical();
    } else {
      readWithDerivatives();
    }
  }

  private void readClassical() {
    List<Json> rows = atMost(file.get("a"), MAX_STAGES);
    // Tables often leave out the first row, which is empty.
    if (rows.isEmpty()
        || (rows.get(0).list().size() == 1 && rows.size() + 1 == file.get("b").list().size())) {
      stages.add(new Stage.Value(List.of()));
    }
    int count = stages.size() + rows.size();
    rows.forEach(row -> stages.add(new Stage.Value(coefficients(row, count))));
    weights.addAll(nonZero(file.get("b")));
    file.find("c").ifPresent(nodes -> statedNodes.addAll(perStage(nodes)));
    for (Json formula :
        file.find("embedded")
            .map(list -> list.isObject() ? List.of(list) : atMost(list, MAX_EMBEDDED))
            .orElse(List.of())) {
      embedded.add(nonZero(formula.isObject() ? formula.get("b") : formula));
      if (embedded.get(embedded.size() - 1).equals(weights)) {
        throw formula.complaint("has the weights 'b' themselves, so it estimates nothing");
      }
    }
  }

  private void readWithDerivatives() {
    List<Json> listed = atMost(file.get("stages"), MAX_STAGES);
    for (Json stage : listed) {
      if (stage.find("derivativeAtStage").isEmpty()) {
        stages.add(new Stage.Value(coefficients(stage.get("value"), listed.size())));
        continue;
      }
      int at = stage.get("derivativeAtStage").integer() - 1;
      if (at < 0 || at >= stages.size() || !(stages.get(at) instanceof Stage.Value)) {
        throw stage
            .get("derivativeAtStage")
            .complaint("must be the number, from 1, of an earlier value stage");
      }
      stages.add(new Stage.Derivative(at, coefficients(stage.get("direction"), listed.size())));
    }
    weights.addAll(nonZero(file.get("weights")));
    file.find("errorWeights").ifPresent(this::readErrorWeights);
  }

  /** One or two more weights than stages are for f, and then Df, at the new point. */
  private void readErrorWeights(Json row) {
    int count = stages.size();
    int extra = row.list().size() - count;
    if (extra < 0 || extra > 2) {
      throw row.complaint(
          "has "
              + row.list().size()
              + " entries, but must have from "
              + count
              + " to "
              + (count + 2));
    }
    if (extra >= 1) {
      stages.add(new Stage.Value(weights));
    }
    if (extra == 2) {
      stages.add(
          new Stage.Derivative(
              count,
              IntStream.rangeClosed(0, count)
                  .mapToObj(j -> j == count ? Exact.ONE : Exact.ZERO)
                  .toList()));
    }
    weights.addAll(Collections.nCopies(extra, Exact.ZERO));
    errorWeights = nonZero(row);
    embedded.add(Analysis.difference(weights, errorWeights));
  }

  /**
   * Returns how far each rounded entry may be from what was meant. An embedded weight that is
   * computed from a weight and an error weight carries the doubts of both.
   */
  Map<Exact, Double> doubts() {
    Map<Exact, Double> written = entries.doubts();
    Map<Exact, Double> all = new HashMap<>(written);
    for (int i = 0; i < errorWeights.size(); i++) {
      double doubt =
          written.getOrDefault(weights.get(i), 0.0)
              + written.getOrDefault(errorWeights.get(i), 0.0);
      if (doubt > 0) {
        all.merge(weights.get(i).subtract(errorWeights.get(i)), doubt, Math::max);
      }
    }
    return all;
  }

  /** A row has one entry for each earlier stage, or is a full row of a square matrix. */
  private List<Exact> coefficients(Json row, int count) {
    int earlier = stages.size();
    List<Exact> read = row.list().size() > MAX_STAGES ? List.of() : entries.row(row);
    for (int j = earlier;
        j < read.size() && (read.size() == count || read.size() == earlier + 1);
        j++) {
      if (read.get(j).signum() != 0) {
        throw row.list()
            .get(j)
            .complaint(
                "lies on or above the diagonal and is not zero, so the method is implicit, or its"
                    + " row is too long. OnoRK runs explicit methods only");
      }
    }
    if (row.list().size() != earlier && read.size() != count) {
      throw row.complaint(
          "is a ragged row: it has "
              + row.list().size()
              + " entries, where stage "
              + (earlier + 1)
              + " needs "
              + earlier);
    }
    return read.subList(0, earlier);
  }

  private List<Exact> perStage(Json row) {
    if (row.list().size() != stages.size()) {
      throw row.complaint(
          "has " + row.list().size() + " entries, but there are " + stages.size() + " stages");
    }
    return entries.row(row);
  }

  private List<Exact> nonZero(Json row) {
    List<Exact> read = perStage(row);
    if (read.stream().allMatch(entry -> entry.signum() == 0)) {
      throw row.complaint("has no entry but zero");
    }
    return read;
  }

  private static List<Json> atMost(Json list, int limit) {
    if (list.list().size() > limit) {
      throw list.complaint(
          "has " + list.list().size() + " entries, which is more than the limit of " + limit);
    }
    return list.list();
  }

  Optional<String> name() {
    return file.find("name").map(name -> Names.printable(name.text()));
  }

  Optional<Integer> statedOrder() {
    return file.find("order").map(Json::integer);
  }

  List<String> notes(Tableau tableau) {
    List<String> notes = new ArrayList<>(entries.note().stream().toList());
    Map<Exact, Double> doubts = entries.doubts();
    for (int i = 0; i < stages.size(); i++) {
      List<Exact> row = stages.get(i).coefficients();
      Exact sum =
          IntStream.range(0, i)
              .filter(j -> stages.get(j) instanceof Stage.Value)
              .mapToObj(row::get)
              .reduce(Exact.ZERO, Exact::add);
      boolean direction = stages.get(i) instanceof Stage.Derivative;
      Exact stated = i < statedNodes.size() ? statedNodes.get(i) : tableau.node(i);
      Exact expected = direction ? Exact.ONE : stated;
      double doubt =
          Stream.concat(row.stream(), Stream.of(expected))
              .mapToDouble(entry -> doubts.getOrDefault(entry, 0.0))
              .sum();
      if (Math.abs(sum.subtract(expected).doubleValue()) > doubt) {
        notes.add(
            direction
                ? "The direction of stage "
                    + (i + 1)
                    + " sums to "
                    + brief(sum)
                    + " over the value stages, not to 1. Look for a mistake there."
                : String.format(
                    "Row %s of 'a' sums to %s, but its node in 'c' is %s. Look for a mistake in"
                        + " that row.",
                    i + 1, brief(sum), brief(stated)));
      }
    }
    for (String key : file.keys()) {
      Names.nearest(key, KEYS)
          .filter(near -> !KEYS.contains(key) && Names.isSlipFor(key, near))
          .ifPresent(
              near ->
                  notes.add(
                      "The key "
                          + Names.quote(key)
                          + " is ignored. Did you mean "
                          + Names.quote(near)
                          + "?"));
    }
    return notes;
  }

  private static String brief(Exact value) {
    return value.toString().length() <= 24
        ? value.toString()
        : value.toBigDecimal(new MathContext(20)).stripTrailingZeros().toString();
  }
}
