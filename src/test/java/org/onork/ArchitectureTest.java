package org.onork;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onork.method.Methods;

class ArchitectureTest {
  /** Each may use those before it, and no other. */
  private static final List<String> ORDER =
      List.of(
          """
          support support.csv support.dd support.code
          number.decimal number
          method ode
          solver.system solver.step solver.scale solver.event solver.guard solver.run
          solver.rungekutta.program solver.rungekutta.kernel solver.rungekutta
          solver.extrapolation solver.adams solver.taylor solver.linear solver.radau solver.auto
          solver.ensemble solver analysis
          model.operation model.syntax model.trace.symbol model.trace.bytecode model.trace.heap model.trace.standin model.trace.machine model.trace model.graph model.resolve model.code model.series
          model.field model.piecewise model
          commons hipparchus report
          study.measure study.digits study.sheet study.precision study.compare study.fit study.published study
          cli.io cli.options cli.solve cli.sweep cli.fit cli.study cli.analyze cli\
          """
              .split("\\s+"));

  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    assertThat(
            PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void theDriverKnowsNoKindOfMethod() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..solver.step", "..solver.scale", "..solver.guard", "..solver.event", "..solver.run")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..rungekutta..", "..extrapolation..", "..adams..", "..taylor..", "..radau..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Methods.class)
        .check(PRODUCT);
  }

  /** What differs between methods is data that they declare. */
  @Test
  void theSolverNeverAsksWhichMethodItHas() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of("src", "main", "java", "org", "onork", "solver"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(file)
            .content(StandardCharsets.UTF_8)
            .doesNotContainPattern("(equals\\(|[=!]= )Methods\\.|Methods\\.\\w+\\.equals");
      }
    }
  }

  @Test
  void theCommandLineUsesOnlyThePublicPackageOfTheSolver() {
    noClasses()
        .that()
        .resideInAPackage(pattern("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.onork.solver.*..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineNamesItsOptions() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(
                  file -> !file.startsWith(Path.of("src", "main", "java", "org", "onork", "cli")))
              .toList()) {
        assertThat(file)
            .content(StandardCharsets.UTF_8)
            .doesNotContainPattern("--[a-z]{2,}[-a-z]*\\b(?! [=<>])");
      }
    }
  }

  private static int rank(JavaClass type) {
    return ORDER.indexOf(name(type));
  }

  private static String name(JavaClass type) {
    return type.getPackageName().startsWith("org.onork.")
        ? type.getPackageName().substring("org.onork.".length())
        : "";
  }

  @Test
  void everyPackageHasItsPlace() {
    assertThat(
            PRODUCT.stream().map(ArchitectureTest::name).filter(name -> !name.isEmpty()).distinct())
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
