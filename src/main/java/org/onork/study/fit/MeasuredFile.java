package org.onork.study.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onork.model.Model;
import org.onork.model.ModelException;
import org.onork.support.BadInput;
import org.onork.support.Names;
import org.onork.support.csv.DataColumn;
import org.onork.support.csv.DataFile;

/**
 * Reads measurements from a CSV file, whose first column is the time, and matches its headers to a
 * model.
 */
public final class MeasuredFile {
  private static final Pattern UNIT = Pattern.compile("\\s+(\\(.*\\)|\\[.*])$");
  private static final Pattern DEVIATION =
      Pattern.compile("(?i)(?:sd|sigma)(?:\\s*\\((.+)\\)|[_. ](.+)|)|(.+)[_. ](?:sd|sigma)");

  private final DataFile file;
  private final Model model;
  private final List<String> known;

  /** The column of each quantity, and of its standard deviation. */
  private final Map<String, List<DataColumn>> values = new LinkedHashMap<>();

  private final Map<String, DataColumn> deviations = new HashMap<>();

  private MeasuredFile(DataFile file, Model model) {
    this.file = file;
    this.model = model;
    known = Stream.concat(model.names().stream(), model.constants().stream()).distinct().toList();
  }

  /**
   * Returns the measurements, by quantity and then in the order of the rows.
   *
   * @param chosen the headers to read; if there are none, all that stand above numbers
   * @param deviationColumns the header of the standard deviations, by the header of their quantity,
   *     or by an empty text for all
   */
  public static List<Datum> read(
      DataFile file, Model model, List<String> chosen, Map<String, String> deviationColumns) {
    MeasuredFile measured = new MeasuredFile(file, model);
    chosen.forEach(header -> measured.addValues(file.column(header)));
    List<String> taken =
        deviationColumns.values().stream().map(header -> file.column(header).name()).toList();
    List<Integer> others = new ArrayList<>();
    for (int k = 1; k < file.headers().size(); k++) {
      String header = file.headers().get(k);
      if (!taken.contains(header) && measured.isDeviation(header)) {
        others.add(k);
      } else if (!taken.contains(header)
          && chosen.isEmpty()
          && (file.holdsNumbers(k) || measured.nameOf(header).isPresent())) {
        measured.addValues(file.column(k));
      }
    }
    others.forEach(k -> measured.addDeviations(file.column(k)));
    deviationColumns.forEach(
        (quantity, header) ->
            (quantity.isEmpty() ? measured.values.keySet() : Set.of(measured.measuredAs(quantity)))
                .forEach(name -> measured.deviations.put(name, file.column(header))));
    return measured.data();
  }

  /**
   * Returns the model's name for a header, which may have a unit after it, or another letter case.
   */
  private Optional<String> nameOf(String header) {
    String bare = UNIT.matcher(header).replaceFirst("").strip();
    List<String> alike = known.stream().filter(bare::equalsIgnoreCase).toList();
    if (alike.size() > 1 && !alike.contains(bare)) {
      throw new BadInput(
          file.source()
              + ": The header "
              + Names.quote(header)
              + " may mean "
              + Names.quote(alike.get(0))
              + " or "
              + Names.quote(alike.get(1))
              + ".");
    }
    return alike.contains(bare) ? Optional.of(bare) : alike.stream().findFirst();
  }

  private String quantityOf(String header) {
    return nameOf(header).orElse(header.strip());
  }

  private String measuredAs(String header) {
    String quantity = quantityOf(header);
    if (!values.containsKey(quantity)) {
      throw new BadInput(
          file.source()
              + ": There are standard deviations for "
              + Names.quote(header)
              + ", but no measurements of it.");
    }
    return quantity;
  }

  private boolean isDeviation(String header) {
    return nameOf(header).isEmpty()
        && DEVIATION.matcher(UNIT.matcher(header).replaceFirst("")).matches();
  }

  private void addValues(DataColumn column) {
    String quantity = quantityOf(column.name());
    try {
      requireOneValue(model, quantity);
    } catch (ModelException unknown) {
      throw new BadInput(
          file.place()
              + ": The header "
              + Names.quote(column.name())
              + " names no component and no expression of the problem."
              + Names.nearest(quantity, known)
                  .map(near -> " Did you mean " + Names.quote(near) + "?")
                  .orElse("")
              + " Rename the column, or leave it out. The time must be the first column.",
          unknown);
    }
    values.computeIfAbsent(quantity, key -> new ArrayList<>()).add(column);
  }

  /** Refuses a quantity that is a whole array, or a list of several expressions. */
  public static void requireOneValue(Model model, String quantity) {
    if (model.columns(quantity).names().size() != 1) {
      throw new BadInput(
          "A measurement is of one value, but "
              + Names.quote(quantity)
              + " stands for several. Name an element, as in u[1].");
    }
  }

  private void addDeviations(DataColumn column) {
    Matcher parts = DEVIATION.matcher(UNIT.matcher(column.name()).replaceFirst(""));
    Optional<String> named =
        !parts.matches()
            ? Optional.empty()
            : Stream.of(parts.group(1), parts.group(2), parts.group(3))
                .filter(Objects::nonNull)
                .findFirst();
    values.keySet().stream()
        .filter(
            quantity ->
                named.isEmpty()
                    ? !deviations.containsKey(quantity)
                    : quantity.equals(quantityOf(named.get())))
        .forEach(quantity -> deviations.put(quantity, column));
  }

  private List<Datum> data() {
    DataColumn times = file.column(0);
    List<Datum> data = new ArrayList<>();
    values.forEach(
        (quantity, columns) -> {
          DataColumn spread = deviations.get(quantity);
          for (DataColumn column : columns) {
            for (int row = 0; row < column.values().size(); row++) {
              BigDecimal value = column.values().get(row);
              if (value != null) {
                data.add(
                    new Datum(
                        quantity,
                        times.required(row),
                        value.doubleValue(),
                        spread == null ? Double.NaN : spread.required(row).doubleValue(),
                        column.place(row)));
              }
            }
          }
        });
    if (data.isEmpty()) {
      throw new BadInput(
          file.source()
              + " holds no measurement. Its first column must be the time, and each other header"
              + " must name a component or an expression.");
    }
    return data;
  }
}
