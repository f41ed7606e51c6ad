package org.onork.study;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onork.method.Method;
import org.onork.method.Methods;
import org.onork.number.Arithmetic;
import org.onork.ode.IntegrationException;
import org.onork.report.Labels;
import org.onork.study.compare.ComparisonRun;
import org.onork.study.measure.Accuracies;
import org.onork.support.BadInput;

/**
 * Error against evaluations and against time, for several methods on the same problems. It is
 * immutable. A method that fails is reported as failed, and the others go on.
 *
 * <pre>{@code
 * Report report = Comparison.of(Subject.of("body", problem))
 *     .withPeers(List.of(Peer.BULIRSCH_STOER, Peer.ADAMS_MOULTON))
 *     .run();
 * }</pre>
 */
public final class Comparison {
  private static final List<Method> USUAL_METHODS =
      List.of(
          Methods.RKD53,
          Methods.RKD51,
          Methods.RKD6,
          Methods.RKD61,
          Methods.RKN5,
          Methods.RKN6,
          Methods.RKD8,
          Methods.RKN8,
          Methods.RKD10,
          Methods.RKN10,
          Methods.DP54,
          Methods.Verner87,
          Methods.Extrapolation,
          Methods.Adams,
          Methods.Taylor,
          Methods.Radau);

  private final List<Subject> subjects;
  private final List<Method> methods;
  private final List<Peer> peers;
  private final @Nullable Arithmetic<?> precision;
  private final OptionalDouble accuracy;
  private final Labels labels;

  private Comparison(
      List<Subject> subjects,
      List<Method> methods,
      List<Peer> peers,
      @Nullable Arithmetic<?> precision,
      OptionalDouble accuracy,
      Labels labels) {
    this.labels = labels;
    this.subjects = List.copyOf(subjects);
    this.methods = methods.stream().distinct().toList();
    this.peers = peers.stream().distinct().toList();
    this.precision = precision;
    this.accuracy = accuracy;
  }

  /**
   * Returns a comparison of the limiting formulas, DP54, Verner87, the methods of variable order
   * and all peers. It leaves out the RKD methods if no subject has a derivative, Taylor if none is
   * symbolic, and Radau if none is stiff.
   */
  public static Comparison of(Subject first, Subject... others) {
    List<Subject> subjects = Stream.concat(Stream.of(first), Arrays.stream(others)).toList();
    List<Method> methods =
        USUAL_METHODS.stream()
            .filter(
                method ->
                    subjects.stream()
                        .anyMatch(
                            subject ->
                                subject.problem.serves(method)
                                    && (!method.equals(Methods.Radau)
                                        || subject.problem.isStiff())))
            .toList();
    return new Comparison(
        subjects, methods, List.of(Peer.values()), null, OptionalDouble.empty(), Labels.USUAL);
  }

  /**
   * Returns this comparison with other methods. One without an error estimate takes fixed steps.
   */
  public Comparison withMethods(List<Method> chosen) {
    return new Comparison(subjects, chosen, peers, precision, accuracy, labels);
  }

  /** Returns this comparison with other peers, or none. */
  public Comparison withPeers(List<Peer> chosen) {
    return new Comparison(subjects, methods, chosen, precision, accuracy, labels);
  }

  /** Returns this comparison with the methods, though not the peers, in another arithmetic. */
  public Comparison withPrecision(Arithmetic<?> arithmetic) {
    return new Comparison(subjects, methods, peers, arithmetic, accuracy, labels);
  }

  /**
   * Returns this comparison, opening with the winners at this error.
   *
   * @throws IllegalArgumentException unless it lies between 0 and 1
   */
  public Comparison withAccuracy(double wanted) {
    return new Comparison(subjects, methods, peers, precision, Accuracies.wanted(wanted), labels);
  }

  /** Returns this comparison with a title for its page and its figures. */
  public Comparison withTitle(String title) {
    return new Comparison(subjects, methods, peers, precision, accuracy, labels.withTitle(title));
  }

  /**
   * Returns this comparison with other labels on the axes of its figures. Null keeps the usual one.
   * The horizontal label is that of the evaluations; the time keeps its unit.
   */
  public Comparison withAxisLabels(@Nullable String horizontal, @Nullable String vertical) {
    return new Comparison(
        subjects, methods, peers, precision, accuracy, labels.withAxes(horizontal, vertical));
  }

  /** Runs the comparison as {@link #run(DoubleConsumer)} does, without telling its progress. */
  public Report run() {
    return run(done -> {});
  }

  /**
   * Runs the comparison, on this thread.
   *
   * @param progress is told the fraction that is done
   * @throws IllegalArgumentException if there is nothing to compare, or an exact solution is wrong
   * @throws IntegrationException if no reference solution can be computed
   */
  public Report run(DoubleConsumer progress) {
    if (methods.isEmpty() && peers.isEmpty()) {
      throw new BadInput("There is no method to compare.");
    }
    ComparisonRun comparison =
        new ComparisonRun(
            methods,
            peers.stream().map(peer -> peer.integrator).toList(),
            precision,
            accuracy,
            labels);
    return new Report(
        comparison.run(subjects.stream().map(subject -> subject.problem).toList(), progress));
  }
}
