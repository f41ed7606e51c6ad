package org.onork.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Times one {@link Workload}, in a JVM of its own. */
@State(Scope.Thread)
public class SolveBenchmark {
  @Param("adaptive/DP54/rigid")
  public String name;

  private Workload workload;

  @Setup
  public void prepare() {
    if (name.startsWith("busy/")) {
      Workload.solveManyOtherProblems();
    }
    workload = Workload.named(name);
  }

  @Benchmark
  public Object solve() {
    return workload.run();
  }
}
