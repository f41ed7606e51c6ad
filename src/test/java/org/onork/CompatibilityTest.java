package org.onork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onork.cli.CommandRun;
import org.onork.support.Json;

/** Files of every form that users may have stored. They must open for good, so never edit them. */
class CompatibilityTest {
  private static final Path FILES = Path.of("src", "test", "resources", "compatibility");

  @ParameterizedTest
  @CsvSource({
    "first-order.ode, u, 1",
    "first-order.ode, v, 1",
    "higher-order.ode, θ, -1",
    "own-names.ode, erf, 1",
    "language.ode, a, 1.5",
    "language.ode, u[2], 10",
    "language.ode, 'w[2,2]', 20",
    "language.ode, h, 1",
    "language.ode, bounces, 1",
    "language.ode, dose, 5",
    "whenever.ode, n, 4",
    "tables.ode, y, 10"
  })
  void problemFilesGiveTheirClosedForms(String file, String component, double exact) {
    assertThat(CommandRun.of("solve", FILES.resolve(file), "--json").state(component))
        .isCloseTo(exact, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"classical.json, 3, 1", "decimal.json, 4, 0", "limiting.json, 5, 1"})
  void methodFilesKeepTheirOrderAndRun(String file, int order, int estimates) {
    Json sheet = CommandRun.of("analyze", FILES.resolve(file), "--json").json();
    CommandRun run =
        CommandRun.of(
            "solve",
            FILES.resolve("first-order.ode"),
            "--steps",
            100,
            "--method",
            FILES.resolve(file),
            "--json");

    assertThat(sheet.get("order").integer()).isEqualTo(order);
    assertThat(sheet.get("embedded").list()).hasSize(estimates);
    assertThat(run.state("u")).isCloseTo(1, within(1e-7));
  }
}
