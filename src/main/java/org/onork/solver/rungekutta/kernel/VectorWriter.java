package org.onork.solver.rungekutta.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.system.DoubleSystem;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;

/**
 * Writes a kernel's operations on vectors, each as static methods whose names it returns. The sums
 * of a fused step go into the step's own method. In double they round as the interpreter does.
 */
final class VectorWriter {
  /** The JIT vectorizes only loops that it unrolls, and it does not unroll a long body. */
  private static final int TERMS_IN_A_PASS = 4;

  private final ClassWriter owner;
  private final KernelShape shape;
  private final VectorMethod step;
  private int methods;

  VectorWriter(ClassWriter owner, KernelShape shape, VectorMethod step) {
    this.step = step;
    this.owner = owner;
    this.shape = shape;
  }

  /** The field of the {@link Frame} that holds a factor. */
  static String fieldOf(Factor factor) {
    return switch (factor) {
      case OFFSET -> "offset";
      case NEXT_OFFSET -> "nextOffset";
      case OPPOSITE_OFFSET -> "oppositeOffset";
      case NEAR_WEIGHT -> "nearWeight";
      default -> throw new IllegalStateException(factor + " is computed from the step");
    };
  }

  List<String> sum(Instruction.Sum sum) {
    List<String> names = new ArrayList<>();
    List<Term> rest = sum.terms();
    while (shape.vectorized() && rest.size() > TERMS_IN_A_PASS) {
      names.add(pass(sum.target(), Instruction.NO_BASE, rest.subList(0, TERMS_IN_A_PASS)));
      rest = new ArrayList<>(rest.subList(TERMS_IN_A_PASS, rest.size()));
      rest.add(0, new Term(Exact.ONE, Factor.ONE, sum.target()));
    }
    names.add(pass(sum.target(), sum.base(), rest));
    return names;
  }

  private String pass(int targetSlot, int baseSlot, List<Term> terms) {
    VectorMethod body = operation("V");
    List<Backend.Product> products = new ArrayList<>(body.products(terms));
    if (baseSlot != Instruction.NO_BASE) {
      products.add(new Backend.Product(body.loader(baseSlot), null));
    }
    body.assign(targetSlot, () -> body.backend.sum(products));
    return body.end(RETURN);
  }

  String subtract(Instruction.Subtract subtract) {
    VectorMethod body = operation("V");
    Runnable from = body.loader(subtract.from());
    Runnable other = body.loader(subtract.other());
    body.assign(
        subtract.target(),
        () -> {
          from.run();
          other.run();
          body.backend.subtract();
        });
    return body.end(RETURN);
  }

  /** The last of these methods returns the squared norm. */
  List<String> error(List<Term> terms) {
    if (!shape.vectorized() || shape.maximumNorm()) {
      return List.of(errorInOnePass(terms));
    }
    // A loop that adds up doubles stays scalar as a whole, so the adding gets a pass of its own.
    List<String> names =
        new ArrayList<>(sum(new Instruction.Sum(Slots.POINT, Instruction.NO_BASE, terms)));
    VectorMethod scaling = method("V");
    int errors = scaling.vector(Slots.POINT);
    Runnable weight = errorWeight(scaling);
    scaling.forEachComponent(
        errors,
        () -> {
          scaling.element(errors);
          scaling.element(errors).op(DALOAD);
          weight.run();
          scaling.code.op(DMUL, DASTORE);
        });
    names.add(scaling.end(RETURN));
    VectorMethod adding = method("D");
    adding
        .code
        .object(adding.vector(Slots.POINT))
        .callStatic(Type.getInternalName(Frame.class), "sumOfSquares", "([D)D");
    adding.field("normWeight").op(DMUL);
    names.add(adding.end(DRETURN));
    return names;
  }

  private String errorInOnePass(List<Term> terms) {
    VectorMethod body = operation("D");
    Code code = body.code;
    List<Backend.Product> estimate = body.products(terms);
    Runnable weight = errorWeight(body);
    int total = code.push(0.0).store(DSTORE);
    body.forEachComponent(
        body.vector(Slots.STATE),
        () -> {
          code.number(total);
          body.backend.sum(estimate);
          body.backend.narrow();
          weight.run();
          code.op(DMUL, DUP2, DMUL);
          (shape.maximumNorm() ? code.callStatic("java/lang/Math", "max", "(DD)D") : code.op(DADD))
              .local(DSTORE, total);
        });
    code.number(total);
    body.field("normWeight").op(DMUL);
    return body.end(DRETURN);
  }

  /**
   * Returns what writes 1/allowed + 0·allowed. A reciprocal need not wait for the last stage, and
   * the second term turns an infinite state into NaN.
   */
  private static Runnable errorWeight(VectorMethod body) {
    Code code = body.code;
    int state = body.vector(Slots.STATE);
    int nextState = body.vector(Slots.NEXT_STATE);
    int relative = body.field("relative").store(ASTORE);
    int absolute = body.field("absolute").store(ASTORE);
    int allowed = code.push(0.0).store(DSTORE);
    return () -> {
      body.element(absolute).op(DALOAD);
      body.element(relative).op(DALOAD);
      body.absolute(state);
      body.absolute(nextState);
      code.callStatic("java/lang/Math", "max", "(DD)D").op(DMUL, DADD).local(DSTORE, allowed);
      code.push(1.0).number(allowed).op(DDIV).push(0.0).number(allowed).op(DMUL, DADD);
    };
  }

  String isFinite(int slot) {
    VectorMethod body = method("Z");
    int vector = body.vector(slot);
    body.forEachComponent(
        vector,
        () ->
            body.absolute(vector)
                .push(Double.MAX_VALUE)
                .op(DCMPG)
                .unless(IFLE, () -> body.code.push(0).op(IRETURN)));
    body.code.push(1);
    return body.end(IRETURN);
  }

  /** As {@link DoubleSystem#multiplyAndClear}, written out for a small matrix. */
  String multiplyAndClear(int directionSlot, int targetSlot) {
    VectorMethod body = method("V");
    Code code = body.code;
    int direction = body.vector(directionSlot);
    int target = body.vector(targetSlot);
    int system = body.field("functions").store(ASTORE);
    if (shape.unrolled() == 0) {
      code.object(system)
          .object(direction)
          .object(target)
          .call(DoubleSystem.class, "multiplyAndClear", "([D[D)V");
      return body.end(RETURN);
    }
    int dfdt = code.object(system).get(DoubleSystem.class, "dfdt").store(ASTORE);
    body.forEachComponent(
        target,
        () -> {
          code.object(system).get(DoubleSystem.class, "dfdy");
          int row = body.index().op(AALOAD).store(ASTORE);
          body.element(target);
          body.element(dfdt).op(DALOAD);
          for (int j = 0; j < shape.unrolled(); j++) {
            code.object(row).push(j).op(DALOAD).object(direction).push(j).op(DALOAD, DMUL, DADD);
          }
          code.op(DASTORE);
          body.element(dfdt).op(DCONST_0, DASTORE);
          for (int j = 0; j < shape.unrolled(); j++) {
            code.object(row).push(j).op(DCONST_0, DASTORE);
          }
        });
    return body.end(RETURN);
  }

  private VectorMethod method(String returns) {
    return new VectorMethod(owner, shape, "vectors" + methods++, returns, false);
  }

  private VectorMethod operation(String returns) {
    return step.fused ? step : method(returns);
  }
}
