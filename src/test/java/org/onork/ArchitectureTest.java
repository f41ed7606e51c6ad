package org.onork;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use those before it, and no other. */
  private static final List<String> ORDER =
      List.of(
          "support",
          "number",
          "method",
          "ode",
          "solver",
          "analysis",
          "model",
          "commons",
          "report",
          "study",
          "cli");

  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(pattern(ORDER.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              ORDER.stream().skip(i + 1).map(ArchitectureTest::pattern).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void everyPackageHasItsPlace() {
    assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.")[2]).distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
  }

  @Test
  void theLibraryNeedsNoneOfTheCommandLinesDependencies() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..", "org.jline..")
        .check(PRODUCT);
  }

  private static String pattern(String name) {
    return "org.onork." + name + "..";
  }
}
