package org.onork.model;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.onork.model.field.VectorField;
import org.onork.model.graph.Variations;
import org.onork.model.resolve.Resolver;
import org.onork.model.syntax.DataFolder;
import org.onork.model.syntax.Declarations;

/** Seeded random equations in x, y and t, which are defined everywhere. */
public final class RandomExpressions {
  /** Each form is defined, and of moderate size, for any moderate operands A and B. */
  private static final List<String> FORMS =
      List.of(
          "A + B",
          "A - B",
          "A*B",
          "A/(2 + B^2)",
          "-A",
          "A^2",
          "A^3",
          "(1 + A^2)^-1.5",
          "(1 + A^2)^0.3",
          "(2 + sin(A))^cos(B)",
          "2^sin(A)",
          "sqrt(1 + A^2)",
          "cbrt(2 + cos(A))",
          "exp(sin(A))",
          "log(1 + A^2)",
          "tan(sin(A))",
          "asin(sin(A)/2)",
          "acos(cos(A)/2)",
          "atan(A)",
          "atan2(A, 2 + sin(B))",
          "sinh(cos(A))",
          "cosh(sin(A))",
          "tanh(A)",
          "abs(A)",
          "sign(A + 0.013)*B",
          "floor(A + 0.013)",
          "min(A, B)",
          "max(A, B)");

  private RandomExpressions() {}

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return List.of("x", "y", "t", "x", "y", "pi", "0.7").get(random.nextInt(7));
    }
    return "("
        + FORMS
            .get(random.nextInt(FORMS.size()))
            .replace("A", expression(random, depth - 1))
            .replace("B", expression(random, random.nextInt(depth)))
        + ")";
  }

  public static String text(Random random) {
    return "x' = "
        + expression(random, 4)
        + "\ny' = "
        + expression(random, 3)
        + "\nx(0) = 1; y(0) = 2; t = 0..1";
  }

  /** The right-hand side of a problem's text. */
  public static VectorField field(String text) {
    return Model.reporting(() -> field(new Declarations(text, DataFolder.NONE, Map.of())));
  }

  private static VectorField field(Declarations declarations) {
    Resolver resolver = new Resolver(declarations, List.of(), List.of());
    int[] slopes = resolver.slopes();
    return new VectorField(resolver.graph, slopes, new Variations(slopes.length, 0));
  }
}
