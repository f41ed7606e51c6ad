package org.onork.support.code;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;

import java.util.List;
import java.util.function.IntConsumer;
import org.onork.solver.auto.Kind;

/** Plain doubles. No multiply-add is fused, so that results do not depend on the processor. */
final class DoubleBackend extends Backend {
  DoubleBackend(Code code) {
    super(code, Kind.DOUBLE);
  }

  @Override
  public void store(IntConsumer place, Runnable value) {
    place.accept(0);
    value.run();
    code.op(DASTORE);
  }

  @Override
  public void push(double high, double low) {
    code.push(high);
  }

  @Override
  public void widen() {}

  @Override
  public void narrow() {}

  @Override
  public void negate() {
    code.op(DNEG);
  }

  @Override
  public void add() {
    code.op(DADD);
  }

  @Override
  public void subtract() {
    code.op(DSUB);
  }

  @Override
  public void multiply() {
    code.op(DMUL);
  }

  @Override
  public void divide() {
    code.op(DDIV);
  }

  @Override
  public void sum(List<Product> terms) {
    for (int j = 0; j < terms.size(); j++) {
      terms.get(j).value().run();
      Runnable weight = terms.get(j).weight();
      if (weight != null) {
        weight.run();
        multiply();
      }
      if (j > 0) {
        add();
      }
    }
  }
}
