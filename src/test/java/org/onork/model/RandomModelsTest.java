package org.onork.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.Apfloat;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;

class RandomModelsTest {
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

  private static String text(Random random) {
    return "x' = "
        + expression(random, 4)
        + "\ny' = "
        + expression(random, 3)
        + "\nx(0) = 1; y(0) = 2; t = 0..1";
  }

  @Property(seed = "21", tries = 400)
  void automaticDerivativesAgreeWithDifferencesAtSixtyDigits(@ForAll long seed) {
    Random random = new Random(seed);
    Arithmetic<Apfloat> a = Arithmetics.digits(60);
    GenericProblem<Apfloat> problem = Model.parse(text(random)).interpreted(a);
    Apfloat[] r = random.doubles(5, -1, 1).mapToObj(a::of).toArray(Apfloat[]::new);
    Apfloat offset = a.of(1e-30);
    Apfloat[] derivative = a.zeros(2);
    Apfloat[] here = a.zeros(2);
    Apfloat[] ahead = a.zeros(2);
    problem
        .directionalDerivative()
        .orElseThrow()
        .evaluate(r[0], new Apfloat[] {r[1], r[2]}, new Apfloat[] {r[3], r[4]}, derivative);
    problem.equations().evaluate(r[0], new Apfloat[] {r[1], r[2]}, here);
    problem
        .equations()
        .evaluate(
            r[0].add(offset),
            new Apfloat[] {r[1].add(offset.multiply(r[3])), r[2].add(offset.multiply(r[4]))},
            ahead);
    for (int i = 0; i < 2; i++) {
      assertThat(ahead[i].subtract(here[i]).divide(offset).subtract(derivative[i]).doubleValue())
          .isCloseTo(0, within(1e-22));
    }
  }

  @Property(seed = "22", tries = 400)
  void compiledAndInterpretedEquationsGiveTheSameValues(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = Model.parse(text(random));
    double[] r = random.doubles(5, -1, 1).toArray();
    double[] compiled = new double[2];
    Double[] interpreted = new Double[2];

    model.problem().equations().evaluate(r[0], new double[] {r[1], r[2]}, compiled);
    model
        .interpreted(Arithmetics.DOUBLE)
        .equations()
        .evaluate(r[0], new Double[] {r[1], r[2]}, interpreted);
    assertThat(compiled).containsExactly(interpreted, within(0.0));
    model
        .problem()
        .directionalDerivative()
        .orElseThrow()
        .evaluate(r[0], new double[] {r[1], r[2]}, new double[] {r[3], r[4]}, compiled);
    model
        .interpreted(Arithmetics.DOUBLE)
        .directionalDerivative()
        .orElseThrow()
        .evaluate(r[0], new Double[] {r[1], r[2]}, new Double[] {r[3], r[4]}, interpreted);
    assertThat(compiled).containsExactly(interpreted, within(0.0));
  }

  @Property(seed = "23", tries = 10_000)
  void mutatedTextGivesAProblemOrALocatedMistake(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "'", "(", ")", "=", "^", "..", ".", ",", ";", "\n", "#", "-", "/", "*", "0", "9e9", "t",
            "x", "y", "e", "d", "exact ", "sin", "²", "⁻", "π", "√", " ", "\uD83D", "\u0000",
            "(t)");
    StringBuilder text =
        new StringBuilder(
            Models.named(Models.names().get(random.nextInt(8))).text().replaceAll("#.*\n", ""));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
    }
    try {
      Model model = Model.parse(text.toString());
      Arithmetic<?> arithmetic = random.nextInt(8) == 0 ? Arithmetics.DOUBLE : Arithmetics.QUAD;
      assertThat(model.problem(arithmetic).dimension()).isEqualTo(model.names().size());
    } catch (ModelException mistake) {
      assertThat(mistake.line()).isBetween(1, text.toString().split("\n", -1).length);
      assertThat(mistake).hasMessageEndingWith("^");
    }
  }
}
