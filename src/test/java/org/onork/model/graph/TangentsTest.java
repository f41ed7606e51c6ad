package org.onork.model.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.Apfloat;
import org.onork.model.Model;
import org.onork.model.RandomExpressions;
import org.onork.number.Arithmetic;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;

class TangentsTest {
  @SuppressWarnings("unchecked")
  @Property(seed = "21", tries = 400)
  void automaticDerivativesAgreeWithDifferencesAtSixtyDigits(@ForAll long seed) {
    Random random = new Random(seed);
    Arithmetic<Apfloat> a = Arithmetics.digits(60);
    GenericProblem<Apfloat> problem =
        (GenericProblem<Apfloat>) Model.parse(RandomExpressions.text(random)).problem(a);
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
}
