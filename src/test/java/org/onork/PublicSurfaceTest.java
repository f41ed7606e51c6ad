package org.onork;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onork.cli.CommandSurface;

/** Everything that a user's program can name is promised, and so is on record. */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("config", "public-surface.txt");
  private static final Path FOUND = Path.of("target", "public-surface.txt");

  @Test
  void theSurfaceIsTheRecordedOne() throws IOException {
    List<String> found =
        Stream.of(
                exportedTypes().flatMap(PublicSurfaceTest::describe),
                CommandSurface.lines(),
                exportedTypes().flatMap(PublicSurfaceTest::inFull))
            .flatMap(lines -> lines)
            .toList();
    Files.write(FOUND, found);
    List<String> recorded = Files.readAllLines(RECORD);

    assertThat(recorded.stream().filter(line -> !found.contains(line)))
        .as("promised, but gone or changed")
        .isEmpty();

    assertThat(found.stream().filter(line -> !recorded.contains(line)))
        .as("new; to promise it for good, copy %s to %s", FOUND, RECORD)
        .isEmpty();
  }

  private static Stream<Class<?>> exportedTypes() throws IOException {
    try (InputStream in = Files.newInputStream(Path.of("target", "classes", "module-info.class"))) {
      List<String> exported =
          ModuleDescriptor.read(in).exports().stream()
              .map(ModuleDescriptor.Exports::source)
              .toList();
      return new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPath("target/classes")
              .stream()
              .filter(type -> exported.contains(type.getPackageName()))
              .sorted(Comparator.comparing(JavaClass::getName))
              .<Class<?>>map(JavaClass::reflect)
              .filter(PublicSurfaceTest::isVisible);
    }
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  /**
   * What the short form leaves out: the cases of a sealed type or an enum, and the package of each
   * type.
   */
  private static Stream<String> inFull(Class<?> type) {
    String cases = "";
    if (type.isEnum()) {
      return Stream.concat(
          Arrays.stream(type.getEnumConstants())
              .map(
                  each ->
                      type.getName()
                          + " case "
                          + Arrays.asList(type.getEnumConstants()).indexOf(each)
                          + " is "
                          + ((Enum<?>) each).name()),
          members(type));
    }
    if (type.isSealed()) {
      cases =
          Arrays.stream(type.getPermittedSubclasses())
              .filter(PublicSurfaceTest::isVisible)
              .map(Class::getName)
              .sorted()
              .toList()
              .toString();
    }
    return Stream.concat(
        Stream.of(
            type.getName() + (type.isSealed() ? " is sealed, with " + cases : " is not sealed")),
        members(type));
  }

  private static Stream<String> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(
            member ->
                !member.isSynthetic()
                    && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .map(PublicSurfaceTest::signature)
        .sorted();
  }

  private static Stream<String> describe(Class<?> type) {
    String supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    // Later JDKs spell out whether a type is sealed, and 17 does not.
    String head =
        type.toGenericString().replaceAll("(non-)?sealed ", "")
            + (supertypes.isEmpty() ? "" : " : " + supertypes);
    return Stream.concat(
        Stream.of(head),
        members(type).map(member -> "  " + member.replaceAll("\\b([a-z0-9]+\\.)+(?=[A-Z])", "")));
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.toGenericString();
    }
    return member instanceof Method method
        ? method.toGenericString().replace("synchronized ", "")
        : ((Constructor<?>) member).toGenericString();
  }
}
