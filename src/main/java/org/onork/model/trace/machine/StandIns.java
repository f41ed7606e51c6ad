package org.onork.model.trace.machine;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.onork.model.trace.bytecode.Classes;
import org.onork.model.trace.bytecode.Instruction.Member;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.symbol.Refusal;

/** Finds the plain Java that is traced in place of a library's method. */
final class StandIns {
  private static final String PACKAGE = "org/onork/model/trace/standin/";

  /** The class of the stand-ins for each class of a library, apart from the classes like Math. */
  private static final Map<String, String> BY_OWNER =
      Map.of(
          "java.lang.Double", "Maths",
          "org.apache.commons.math3.util.MathArrays", "Maths",
          "org.hipparchus.util.MathArrays", "Maths",
          "org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction", "Splines",
          "org.hipparchus.analysis.polynomials.PolynomialSplineFunction", "HipparchusSplines");

  private StandIns() {}

  /** Returns whether a method of the JDK belongs to a stream, or makes one. */
  static boolean isOfStreams(Routine routine) {
    return Classes.isJdk(routine.owner)
        && (routine.member.owner.startsWith("java/util/stream/")
            || routine.member.descriptor.contains(")Ljava/util/stream/"));
  }

  static Optional<Routine> find(Classes classes, Routine routine) {
    Member member = routine.member;
    if (isOfStreams(routine)) {
      return Optional.of(forStream(routines(classes, "Streams").values(), routine));
    }
    String owner = routine.owner.getName();
    String receiver = routine.isStatic() ? "" : Type.getDescriptor(routine.owner);
    return Optional.ofNullable(Intrinsics.MATHS.contains(owner) ? "Maths" : BY_OWNER.get(owner))
        .map(
            name ->
                routines(classes, name)
                    .get(member.name + "(" + receiver + member.descriptor.substring(1)));
  }

  /**
   * One stand-in serves all kinds of stream, unless its name goes on with the type of the result.
   */
  private static Routine forStream(Collection<Routine> standIns, Routine routine) {
    Member member = routine.member;
    String result = member.result().getClassName().replaceAll(".*\\.|\\[]", "");
    String name = member.name.replaceFirst("(?<=[mM]ap)To[A-Z].*", "");
    int arguments = member.parameters().length + (routine.isStatic() ? 0 : 1);
    return Stream.of(
            name + "As" + Character.toUpperCase(result.charAt(0)) + result.substring(1), name)
        .flatMap(
            wanted ->
                standIns.stream()
                    .filter(
                        each ->
                            each.member.name.equals(wanted)
                                && each.member.parameters().length == arguments))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "it calls "
                        + member.label()
                        + ", which is not among the operations on streams that are traced"));
  }

  static Map<String, Routine> routines(Classes classes, String name) {
    return classes.routines(classes.named(StandIns.class, PACKAGE + name));
  }
}
