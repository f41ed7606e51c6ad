package org.onork.model;

import java.util.List;
import java.util.stream.Stream;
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

  /**
   * Programs that go through the first list rely on what its problems are like, so these stand
   * apart.
   */
  private static final List<String> FURTHER =
      List.of(
          "dosing",
          "ball",
          "heat",
          "pleiades-arrays",
          "robertson",
          "vanderpol-stiff",
          "oregonator",
          "hires");

  private Models() {}

  /** Returns the names of all of them. */
  public static List<String> catalogue() {
    return Stream.concat(NAMES.stream(), FURTHER.stream()).toList();
  }

  /** Returns the names of the classical test problems, which are smooth and not stiff. */
  public static List<String> names() {
    return NAMES;
  }

  /**
   * Returns the problem of that name, in any letter case and with or without hyphens.
   *
   * @throws IllegalArgumentException if there is none; the message suggests the nearest
   */
  public static Model named(String name) {
    String found =
        catalogue().stream()
            .filter(known -> bare(known).equalsIgnoreCase(bare(name)))
            .findFirst()
            .orElseGet(() -> Names.find("problem", name, catalogue(), known -> known));
    return Model.parse(Texts.resource(Models.class, found + ".ode"));
  }

  private static String bare(String name) {
    return name.replaceAll("[-_ ]", "");
  }
}
