package org.onork.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.onork.model.Model;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Reads the numbers in options. They are constant expressions, and never pass through a double. */
public record Numbers(Model model, Arithmetic<?> arithmetic) {
  public Number of(String option, String text) {
    return Inputs.about(option, () -> model.evaluate(text, arithmetic));
  }

  public static double accuracy(Model model, String text) {
    return new Numbers(model, Arithmetics.DOUBLE).of("--accuracy", text).doubleValue();
  }

  public long count(String option, String text) {
    Number value = Inputs.about(option, () -> model.evaluate(text, Arithmetics.DOUBLE_DOUBLE));
    double rough = value.doubleValue();
    if (rough != Math.rint(rough) || rough < 1 || rough > 0x1p63) {
      throw new BadInput(
          option + " takes a whole number from 1 to 2^63, not " + Names.quote(text) + ".");
    }
    return (long) rough;
  }

  /** Only commas outside parentheses separate the numbers, since atan2 and max have their own. */
  public List<Number> list(String option, String text) {
    return split(text).stream().map(part -> of(option, part)).toList();
  }

  /** Splits a text at the commas that stand outside all brackets. */
  public static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == ',' && depth <= 0)) {
        parts.add(text.substring(start, i));
        start = i + 1;
      } else if ("([])".indexOf(text.charAt(i)) >= 0) {
        depth += "([".indexOf(text.charAt(i)) >= 0 ? 1 : -1;
      }
    }
    return parts;
  }
}
