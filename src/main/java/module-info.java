/**
 * Solvers for ordinary differential equations, at any precision. Start with {@link
 * org.onork.ode.Problem} and {@link org.onork.solver.Solver}.
 */
// Commons Math 3 and Hipparchus have no module descriptors.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.onork {
  requires transitive commons.math3;
  requires transitive org.apache.commons.numbers.core;
  requires transitive org.apfloat;
  requires static transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires java.management;
  requires org.apache.commons.numbers.gamma;
  requires org.objectweb.asm;
  requires static hipparchus.core;
  requires static hipparchus.ode;
  requires static info.picocli;
  requires static me.tongfei.progressbar;

  exports org.onork.analysis;
  exports org.onork.commons;
  exports org.onork.hipparchus;
  exports org.onork.method;
  exports org.onork.model;
  exports org.onork.number;
  exports org.onork.ode;
  exports org.onork.solver;
  exports org.onork.study;
}
