package org.onork.benchmark;

import java.util.Arrays;
import org.onork.model.Model;
import org.onork.model.Models;
import org.onork.ode.Problem;

/** The equations that are timed. Every solver is handed the very same functions. */
final class Systems {
  private Systems() {}

  static Problem named(String name) {
    return switch (name) {
      case "rigid" -> rigidBody();
      case "kepler" ->
          Problem.of(Systems::kepler, 0, new double[] {0.5, 0, 0, Math.sqrt(3)}, 6 * Math.PI);
      case "pleiades" -> pleiades();
      case "brusselator" -> brusselator(32);
      default -> lorenz96(Integer.parseInt(name.substring("lorenz".length())));
    };
  }

  static Problem rigidBody() {
    return Problem.of(
            (t, y, dy) -> {
              dy[0] = y[1] * y[2];
              dy[1] = -y[0] * y[2];
              dy[2] = -0.51 * y[0] * y[1];
            },
            0,
            new double[] {0, 1, 1},
            60)
        .withDirectionalDerivative(
            (t, y, v, df) -> {
              df[0] = v[1] * y[2] + y[1] * v[2];
              df[1] = -(v[0] * y[2] + y[0] * v[2]);
              df[2] = -0.51 * (v[0] * y[1] + y[0] * v[1]);
            });
  }

  static void rigidBodyJacobian(double t, double[] y, double[][] dfdy, double[] dfdt) {
    dfdy[0][1] = y[2];
    dfdy[0][2] = y[1];
    dfdy[1][0] = -y[2];
    dfdy[1][2] = -y[0];
    dfdy[2][0] = -0.51 * y[1];
    dfdy[2][1] = -0.51 * y[0];
  }

  private static void kepler(double t, double[] y, double[] dy) {
    double square = y[0] * y[0] + y[2] * y[2];
    double cube = square * Math.sqrt(square);
    dy[0] = y[1];
    dy[1] = -y[0] / cube;
    dy[2] = y[3];
    dy[3] = -y[2] / cube;
  }

  /** Seven x, seven y, and then their velocities. */
  private static Problem pleiades() {
    double[] start = {
      3, 3, -1, -3, 2, -2, 2, 3, -3, 2, 0, 0, -4, 4, 0, 0, 0, 0, 0, 1.75, -1.5, 0, 0, 0, -1.25, 1,
      0, 0
    };
    return Problem.of(Systems::pleiades, 0, start, 3)
        .withDirectionalDerivative(Systems::pleiadesDerivative);
  }

  private static void pleiades(double t, double[] y, double[] dy) {
    for (int i = 0; i < 14; i++) {
      dy[i] = y[14 + i];
      dy[14 + i] = 0;
    }
    for (int i = 0; i < 7; i++) {
      for (int j = i + 1; j < 7; j++) {
        double across = y[j] - y[i];
        double up = y[7 + j] - y[7 + i];
        double square = across * across + up * up;
        double pull = 1 / (square * Math.sqrt(square));
        attract(dy, i, j, across * pull, up * pull);
      }
    }
  }

  private static void pleiadesDerivative(double t, double[] y, double[] v, double[] df) {
    for (int i = 0; i < 14; i++) {
      df[i] = v[14 + i];
      df[14 + i] = 0;
    }
    for (int i = 0; i < 7; i++) {
      for (int j = i + 1; j < 7; j++) {
        double across = y[j] - y[i];
        double up = y[7 + j] - y[7 + i];
        double moveAcross = v[j] - v[i];
        double moveUp = v[7 + j] - v[7 + i];
        double inverse = 1 / (across * across + up * up);
        double pull = inverse * Math.sqrt(inverse);
        double radial = 3 * inverse * (across * moveAcross + up * moveUp);
        attract(df, i, j, (moveAcross - radial * across) * pull, (moveUp - radial * up) * pull);
      }
    }
  }

  private static void attract(double[] result, int i, int j, double across, double up) {
    result[14 + i] += (j + 1) * across;
    result[21 + i] += (j + 1) * up;
    result[14 + j] -= (i + 1) * across;
    result[21 + j] -= (i + 1) * up;
  }

  /** Large systems run a shorter time, so that a solve stays short. */
  static Problem lorenz96(int n) {
    double[] start = new double[n];
    Arrays.setAll(start, i -> 8 + Math.sin(i));
    return Problem.of(Systems::lorenz96, 0, start, n > 10_000 ? 0.05 : 1)
        .withDirectionalDerivative(Systems::lorenz96Derivative);
  }

  private static void lorenz96(double t, double[] y, double[] dy) {
    int n = y.length;
    dy[0] = (y[1] - y[n - 2]) * y[n - 1] - y[0] + 8;
    dy[1] = (y[2] - y[n - 1]) * y[0] - y[1] + 8;
    for (int i = 2; i < n - 1; i++) {
      dy[i] = (y[i + 1] - y[i - 2]) * y[i - 1] - y[i] + 8;
    }
    dy[n - 1] = (y[0] - y[n - 3]) * y[n - 2] - y[n - 1] + 8;
  }

  private static void lorenz96Derivative(double t, double[] y, double[] v, double[] df) {
    int n = y.length;
    df[0] = (v[1] - v[n - 2]) * y[n - 1] + (y[1] - y[n - 2]) * v[n - 1] - v[0];
    df[1] = (v[2] - v[n - 1]) * y[0] + (y[2] - y[n - 1]) * v[0] - v[1];
    for (int i = 2; i < n - 1; i++) {
      df[i] = (v[i + 1] - v[i - 2]) * y[i - 1] + (y[i + 1] - y[i - 2]) * v[i - 1] - v[i];
    }
    df[n - 1] = (v[0] - v[n - 3]) * y[n - 2] + (y[0] - y[n - 3]) * v[n - 2] - v[n - 1];
  }

  /** Two species that react and diffuse along a line of cells. */
  private static Problem brusselator(int cells) {
    double[] start = new double[2 * cells];
    Arrays.setAll(start, i -> i % 2 == 0 ? 1 + Math.sin(Math.PI * i / cells) : 3);
    return Problem.of(
        (t, y, dy) -> {
          for (int i = 0; i < y.length; i += 2) {
            int left = Math.max(i - 2, 0);
            int right = Math.min(i + 2, y.length - 2);
            double reaction = y[i] * y[i] * y[i + 1];
            dy[i] = 1 + reaction - 4 * y[i] + (y[left] - 2 * y[i] + y[right]);
            dy[i + 1] = 3 * y[i] - reaction + (y[left + 1] - 2 * y[i + 1] + y[right + 1]);
          }
        },
        0,
        start,
        10);
  }

  static Model typed(String name) {
    return name.equals("lorenz1000")
        ? Model.parse(
"""
n = 1000; t = 0..1; x[i](0) = 8 + sin(i - 1) for i = 1..n
x[i]' = (x[mod(i, n) + 1] - x[mod(i - 3, n) + 1])*x[mod(i - 2, n) + 1] - x[i] + 8 for i = 1..n
""")
        : Models.named(name.equals("rigid") ? "ono2" : name);
  }
}
