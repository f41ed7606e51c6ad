package org.onork.model;

import java.util.List;
import org.onork.support.Names;
import org.onork.support.Texts;

/** The built-in problems. Each is a problem file, whose first line says what it is. */
public final class Models {
  private static final List<String> NAMES =
      List.of(
          "ono1",
          "ono2",
          "kepler",
          "arenstorf",
          "lorenz",
          "vanderpol",
          "lotka-volterra",
          "brusselator",
          "pleiades");

  private Models() {}

  /** {@return their names} */
  public static List<String> names() {
    return NAMES;
  }

  /**
   * {@return the problem of that name, in any letter case and with or without hyphens}
   *
   * @throws IllegalArgumentException if there is none; the message suggests the nearest
   */
  public static Model named(String name) {
    String found =
        NAMES.stream()
            .filter(known -> bare(known).equalsIgnoreCase(bare(name)))
            .findFirst()
            .orElseGet(() -> Names.find("problem", name, NAMES, known -> known));
    return Model.parse(Texts.resource(Models.class, found + ".ode"));
  }

  private static String bare(String name) {
    return name.replaceAll("[-_ ]", "");
  }
}
