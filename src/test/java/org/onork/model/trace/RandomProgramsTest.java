package org.onork.model.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onork.model.Model;
import org.onork.ode.Problem;

/**
 * Seeded random programs, which a small interpreter in Java runs, so that tracing it traces them.
 */
class RandomProgramsTest {
  private static final int REGISTERS = 5;

  private record Statement(
      int kind,
      int target,
      int left,
      int right,
      double number,
      Statement[] then,
      Statement[] otherwise) {}

  private static Statement[] block(Random random, int depth) {
    return Stream.generate(
            () -> {
              int kind = random.nextInt(depth == 0 ? 8 : 12);
              Statement[] none = {};
              return new Statement(
                  kind,
                  random.nextInt(REGISTERS),
                  random.nextInt(REGISTERS),
                  random.nextInt(REGISTERS),
                  random.nextInt(-20, 20) / 8.0 + 0.01,
                  kind < 8 ? none : block(random, depth - 1),
                  kind < 8 ? none : block(random, depth - 1));
            })
        .limit(1 + random.nextInt(4))
        .toArray(Statement[]::new);
  }

  /** Returns whether the block has asked to leave its loop, or the program. */
  private static boolean run(Statement[] block, double[] r) {
    for (Statement s : block) {
      double x = r[s.left];
      double y = r[s.right];
      if (s.kind < 7) {
        r[s.target] = compute(s, x, y);
      } else if (s.kind == 7 ? x > y + s.number : leaves(s, r, x, y)) {
        return true;
      }
    }
    return false;
  }

  private static double compute(Statement s, double x, double y) {
    return switch (s.kind) {
      case 0 -> x + y;
      case 1 -> x * s.number - y;
      case 2 -> Math.sin(x) * y;
      case 3 -> x / (2 + y * y);
      case 4 -> Math.max(x, s.number);
      case 5 -> (x > s.number ? 1 : 0) + (y <= 0.3 ? 2 : -1);
      default -> Math.abs(x) + s.number;
    };
  }

  private static boolean leaves(Statement s, double[] r, double x, double y) {
    if (s.kind == 11) {
      int turn = 0;
      while (turn < 3 && !run(s.then, r)) {
        turn++;
      }
      r[s.target] += turn;
      return false;
    }
    boolean holds =
        s.kind == 8
            ? x < s.number
            : s.kind == 9 ? x > 0.1 && y < s.number : !(x >= s.number) || y > 1.1;
    return run(holds ? s.then : s.otherwise, r);
  }

  @Test
  void noTracedModelIsWrong() {
    int programs = Integer.getInteger("programs", 150);
    int traced = 0;
    for (int seed = 0; seed < programs; seed++) {
      Random random = new Random(seed);
      Statement[] program = block(random, 3);
      Model.Equations code =
          (t, y, dy) -> {
            double[] r = {t, y[0], y[1], y[2], 1};
            run(program, r);
            System.arraycopy(r, 2, dy, 0, 3);
          };
      Problem model;
      try {
        model = Model.trace(code, 0.3, new double[] {0.77, -0.41, 1.37}, 2).problem();
      } catch (IllegalArgumentException refused) {
        System.out.println(seed + ": " + refused.getMessage());
        continue;
      }
      traced++;
      for (int k = 0; k < 100; k++) {
        double time = 2 * random.nextDouble();
        double[] state = random.doubles(3, -3, 3).toArray();
        double[] expected = new double[3];
        double[] found = new double[3];
        code.evaluate(time, state, expected);
        model.equations().evaluate(time, state, found);
        assertThat(found).as("program %s", seed).containsExactly(expected, within(1e-9));
      }
    }
    assertThat(traced).isGreaterThan(programs * 95 / 100);
  }
}
