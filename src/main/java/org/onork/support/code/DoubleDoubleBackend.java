package org.onork.support.code;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.POP2;

import java.util.List;
import java.util.function.IntConsumer;
import org.objectweb.asm.Type;
import org.onork.solver.auto.Kind;
import org.onork.support.dd.DoubleDouble;

/**
 * Double-double, with the algorithms of {@link DoubleDouble} written out. Calls would be shorter,
 * but the JIT inlines only a limited number of them into one method.
 */
final class DoubleDoubleBackend extends Backend {
  // The locals of the two operands, and of some intermediate results.
  private final int xHigh = scratch();
  private final int xLow = scratch();
  private final int yHigh = scratch();
  private final int yLow = scratch();
  private final int high = scratch();
  private final int low = scratch();
  private final int spare = scratch();

  DoubleDoubleBackend(Code code) {
    super(code, Kind.DOUBLE_DOUBLE);
  }

  private int scratch() {
    return code.reserve(2);
  }

  @Override
  public void store(IntConsumer place, Runnable value) {
    value.run();
    code.local(DSTORE, xLow).local(DSTORE, xHigh);
    place.accept(0);
    code.number(xHigh).op(DASTORE);
    place.accept(1);
    code.number(xLow).op(DASTORE);
  }

  @Override
  public void push(double highPart, double lowPart) {
    code.push(highPart).push(lowPart);
  }

  @Override
  public void widen() {
    code.op(DCONST_0);
  }

  @Override
  public void narrow() {
    code.op(POP2);
  }

  @Override
  public void negate() {
    code.local(DSTORE, xLow).op(DNEG).number(xLow).op(DNEG);
  }

  @Override
  public void add() {
    popOperands();
    code.number(xHigh).number(yHigh).op(DADD).local(DSTORE, high);
    code.number(xLow).number(yLow).op(DADD).local(DSTORE, low);
    sumError(xHigh, yHigh, high).number(low).op(DADD);
    normalize();
    sumError(xLow, yLow, low).op(DADD).local(DSTORE, low).local(DSTORE, high).number(low);
    normalize();
  }

  @Override
  public void subtract() {
    negate();
    add();
  }

  @Override
  public void multiply() {
    popOperands();
    product(high);
    normalize();
  }

  @Override
  public void divide() {
    popOperands();
    code.number(xHigh).number(yHigh).op(DDIV, DUP2).local(DSTORE, high);
    code.number(yHigh).op(DMUL).local(DSTORE, low).number(xHigh).number(low).op(DSUB);
    productError(high, yHigh, low).op(DSUB);
    code.number(xLow).number(high).number(yLow).op(DMUL, DSUB, DADD).number(yHigh).op(DDIV);
    normalize();
  }

  /** Adds the leading products up in one double, and all that they drop in another. */
  @Override
  public void sum(List<Product> terms) {
    for (int j = 0; j < terms.size(); j++) {
      terms.get(j).value().run();
      Runnable weight = terms.get(j).weight();
      if (weight == null) {
        code.local(DSTORE, xLow).local(DSTORE, yHigh).number(xLow);
      } else {
        weight.run();
        popOperands();
        product(low).number(low).local(DSTORE, yHigh);
      }
      // The term's high part is now in yHigh, and its low part lies on those of the terms before.
      if (j == 0) {
        code.local(DSTORE, low).number(yHigh).number(low);
      } else {
        code.local(DSTORE, yLow).local(DSTORE, xLow).op(DUP2).local(DSTORE, xHigh);
        code.number(yHigh).op(DADD, DUP2).local(DSTORE, high).number(xLow);
        sumError(xHigh, yHigh, high).number(yLow).op(DADD, DADD);
      }
    }
    code.local(DSTORE, yHigh).op(DUP2).local(DSTORE, xHigh);
    code.number(yHigh).op(DADD, DUP2).local(DSTORE, high);
    sumError(xHigh, yHigh, high);
  }

  private void popOperands() {
    code.local(DSTORE, yLow).local(DSTORE, yHigh).local(DSTORE, xLow).local(DSTORE, xHigh);
  }

  /** Puts the product of the operands' high parts into a local, and pushes the rest of it. */
  private Code product(int leading) {
    code.number(xHigh).number(yHigh).op(DMUL).local(DSTORE, leading);
    productError(xHigh, yHigh, leading).number(xHigh).number(yLow).op(DMUL);
    return code.number(xLow).number(yHigh).op(DMUL, DADD, DADD);
  }

  private Code productError(int x, int y, int product) {
    code.number(x).number(y).number(product);
    return DoubleDouble.FUSES
        ? code.op(DNEG).callStatic("java/lang/Math", "fma", "(DDD)D")
        : code.callStatic(Type.getInternalName(DoubleDouble.class), "productError", "(DDD)D");
  }

  private Code sumError(int x, int y, int sum) {
    code.number(x).number(sum).number(sum).number(x).op(DSUB, DUP2).local(DSTORE, spare);
    return code.op(DSUB, DSUB).number(y).number(spare).op(DSUB, DADD);
  }

  /** Replaces a small double on the stack by its sum with the local {@link #high}, as a number. */
  private void normalize() {
    code.op(DUP2).number(high).op(DADD, DUP2_X2).number(high).op(DSUB, DSUB);
  }
}
