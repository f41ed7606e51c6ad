package org.onork.model.resolve;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onork.model.operation.Op;

/**
 * The functions whose names are not reserved, so that a file may define its own. Most are written
 * in terms of other operations.
 */
final class Builtins {
  /** The number of arguments of each. */
  static final Map<String, Integer> ARITIES =
      Stream.of(
              "if 3",
              "sum 1",
              "heaviside 1",
              "ceil 1",
              "mod 2",
              "pow 2",
              "hypot 2",
              "log10 1",
              "log2 1",
              "log1p 1",
              "expm1 1",
              "asinh 1",
              "acosh 1",
              "atanh 1",
              "erf 1",
              "length 1",
              "interp 3",
              "previous 3",
              "pchip 3",
              "column 2")
          .map(entry -> entry.split(" ", 2))
          .collect(
              Collectors.toMap(
                  entry -> entry[0],
                  entry -> Integer.valueOf(entry[1]),
                  Integer::max,
                  TreeMap::new));

  private Builtins() {}

  static long apply(String name, Values v, long x, long y) {
    return switch (name) {
      case "heaviside" -> v.apply(Op.DIVIDE, v.apply(Op.ADD, 1, v.apply(Op.SIGN, x)), 2);
      case "ceil" -> v.apply(Op.SUBTRACT, 0, v.apply(Op.FLOOR, v.apply(Op.NEGATE, x)));
      case "mod" ->
          Values.isWhole(x) && Values.isWhole(y) && y != 0
              ? Math.floorMod(x, y)
              : v.apply(
                  Op.SUBTRACT,
                  x,
                  v.apply(Op.MULTIPLY, y, v.apply(Op.FLOOR, v.apply(Op.DIVIDE, x, y))));
      case "acosh" -> {
        long above = v.apply(Op.SUBTRACT, x, 1);
        yield v.apply(
            Op.LOG1P,
            v.apply(
                Op.ADD,
                above,
                v.apply(
                    Op.MULTIPLY,
                    v.apply(Op.SQRT, above),
                    v.apply(Op.SQRT, v.apply(Op.ADD, x, 1)))));
      }
      case "atanh" ->
          v.apply(
              Op.DIVIDE,
              v.apply(Op.SUBTRACT, v.apply(Op.LOG1P, x), v.apply(Op.LOG1P, v.apply(Op.NEGATE, x))),
              2);
      default -> v.apply(Op.valueOf(name.toUpperCase(Locale.ROOT)), x, y);
    };
  }
}
