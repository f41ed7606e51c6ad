package org.onork.cli.options;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.onork.analysis.Analysis;
import org.onork.analysis.MethodFile;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.study.Peer;
import org.onork.support.BadInput;
import org.onork.support.Names;

/** Finds the method that an argument names: a built-in one, a method file, or a peer. */
public final class MethodArguments {
  private static final String RESERVED_NAMES =
      "RKD(53|51|6|61)|RKN[56]|RK4|DP54[SC]?|Fehlberg45|HHEq[123]|PP54|BS54|Verner(65|87)";

  private MethodArguments() {}

  public static Analysis analysis(String argument) {
    return methodFile(argument)
        .map(MethodFile::analysis)
        .orElseGet(() -> Analysis.of(Methods.named(argument)));
  }

  public static Method method(String argument, Consumer<String> warnings) {
    Optional<Analysis> own = methodFile(argument).map(MethodFile::analysis);
    if (own.isEmpty() && peer(argument).isPresent()) {
      throw new BadInput(
          Names.quote(argument)
              + " is an integrator of Commons Math, and runs in 'ono compare' alone.");
    }
    own.flatMap(MethodArguments::flaw).ifPresent(warnings);
    return own.map(Analysis::method).orElseGet(() -> Methods.named(argument));
  }

  private static Optional<String> flaw(Analysis found) {
    int order = found.formula().order();
    if (order == 0) {
      return Optional.of(
          found.method() + " has order 0: its weights do not sum to 1, so it does not converge.");
    }
    if (order < found.statedOrder()) {
      return Optional.of(
          found.method()
              + " has order "
              + order
              + ", not the stated "
              + found.statedOrder()
              + ". 'ono analyze' shows the conditions that fail.");
    }
    return found.embedded().stream().anyMatch(other -> other.formula().order() == 0)
        ? Optional.of(
            found.method() + " cannot meet a tolerance: its embedded weights do not sum to 1.")
        : Optional.empty();
  }

  public static Optional<Peer> peer(String name) {
    return Arrays.stream(Peer.values())
        .filter(peer -> peer.label().equalsIgnoreCase(name.replaceAll("[-_ ]", "")))
        .findFirst();
  }

  private static Optional<MethodFile> methodFile(String argument) {
    return isFile(argument)
        ? Optional.of(Inputs.read(argument, MethodFile::read))
        : Optional.empty();
  }

  public static boolean isFile(String argument) {
    return Inputs.isFile(argument, RESERVED_NAMES);
  }
}
