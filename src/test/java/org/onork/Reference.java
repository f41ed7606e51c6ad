package org.onork;

import java.math.BigDecimal;
import java.util.List;
import org.onork.number.Exact;
import org.onork.support.Json;
import org.onork.support.Texts;

/** Figures that were computed independently, at 70 digits and in exact arithmetic. */
public final class Reference {
  public static final Json LIMITING =
      Json.parse(Texts.resource(Reference.class, "/reference/limiting-formulas.json"));
  public static final Json STIFF =
      Json.parse(Texts.resource(Reference.class, "/reference/stiff.json"));
  public static final Json PAIRS =
      Json.parse(Texts.resource(Reference.class, "/reference/pairs.json"));

  private Reference() {}

  public static List<Exact> exact(Json row) {
    return row.list().stream().map(entry -> Exact.parse(entry.text())).toList();
  }

  public static double number(Json value) {
    return Double.parseDouble(value.text());
  }

  public static List<BigDecimal> decimals(Json row) {
    return row.list().stream().map(entry -> new BigDecimal(entry.text())).toList();
  }
}
