package org.onork.solver.rungekutta.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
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
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.onork.solver.rungekutta.kernel.KernelWriter.FRAME;
import static org.onork.solver.rungekutta.kernel.KernelWriter.SLOTS;
import static org.onork.solver.rungekutta.kernel.KernelWriter.STEP;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.solver.rungekutta.program.Slots;
import org.onork.solver.system.DoubleSystem;
import org.onork.support.Code;

/**
 * Writes a kernel's operations on vectors, each as static methods whose names it returns. They
 * round as the interpreter does. None uses fused multiply-add, which gains little and is very slow
 * where the processor lacks it.
 */
final class VectorWriter {
  /** The JIT vectorizes only loops that it unrolls, and it does not unroll a long body. */
  private static final int TERMS_IN_A_PASS = 4;

  private final ClassWriter owner;
  private final KernelShape shape;
  private int methods;

  VectorWriter(ClassWriter owner, KernelShape shape) {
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
    Body body = new Body("V");
    int target = body.vector(targetSlot);
    int base = baseSlot == Instruction.NO_BASE ? -1 : body.vector(baseSlot);
    Runnable combination = body.combination(terms);
    body.forEachComponent(
        target,
        () -> {
          body.element(target);
          combination.run();
          if (base >= 0) {
            body.element(base).op(DALOAD, DADD);
          }
          body.code.op(DASTORE);
        });
    return body.end(RETURN);
  }

  String subtract(Instruction.Subtract subtract) {
    Body body = new Body("V");
    int target = body.vector(subtract.target());
    int from = body.vector(subtract.from());
    int other = body.vector(subtract.other());
    body.forEachComponent(
        target,
        () -> {
          body.element(target);
          body.element(from).op(DALOAD);
          body.element(other).op(DALOAD, DSUB, DASTORE);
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
    Body scaling = new Body("V");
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
    Body adding = new Body("D");
    adding
        .code
        .object(adding.vector(Slots.POINT))
        .callStatic(Type.getInternalName(Frame.class), "sumOfSquares", "([D)D");
    adding.field("normWeight").op(DMUL);
    names.add(adding.end(DRETURN));
    return names;
  }

  private String errorInOnePass(List<Term> terms) {
    Body body = new Body("D");
    Code code = body.code;
    Runnable estimate = body.combination(terms);
    Runnable weight = errorWeight(body);
    int total = code.push(0.0).store(DSTORE);
    body.forEachComponent(
        body.vector(Slots.STATE),
        () -> {
          code.number(total);
          estimate.run();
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
  private static Runnable errorWeight(Body body) {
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
    Body body = new Body("Z");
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
    Body body = new Body("V");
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

  /** One static method under construction. */
  private final class Body {
    final Code code;
    private final String name = "vectors" + methods++;
    private final Map<Integer, Integer> locals = new HashMap<>();
    private int component;

    Body(String returns) {
      code = new Code(owner, ACC_STATIC, name, KernelWriter.ARGUMENTS + returns);
    }

    /** The local that holds a slot's array. */
    int vector(int slot) {
      return locals.computeIfAbsent(
          slot, key -> code.object(SLOTS).push(slot).op(AALOAD).store(ASTORE));
    }

    Code field(String field) {
      return code.object(FRAME).get(Frame.class, field);
    }

    /** Folds the factors into the coefficients now, and returns what writes one component's sum. */
    Runnable combination(List<Term> terms) {
      int[] arrays = terms.stream().mapToInt(term -> vector(term.slot())).toArray();
      int[] weights = terms.stream().mapToInt(this::weight).toArray();
      return () -> {
        for (int j = 0; j < arrays.length; j++) {
          element(arrays[j]).op(DALOAD);
          if (weights[j] >= 0) {
            code.number(weights[j]).op(DMUL);
          }
          if (j > 0) {
            code.op(DADD);
          }
        }
      };
    }

    /** The local that holds a term's weight, or −1 for a weight of one. */
    private int weight(Term term) {
      if (term.factor() == Factor.ONE && term.coefficient().equals(Exact.ONE)) {
        return -1;
      }
      Code factor =
          switch (term.factor()) {
            case ONE -> code.push(1.0);
            case STEP -> code.number(STEP);
            case STEP_SQUARED -> code.number(STEP).number(STEP).op(DMUL);
            case STEP_OVER_EPSILON -> stepOverEpsilon("offset");
            case STEP_OVER_NEXT_EPSILON -> stepOverEpsilon("nextOffset");
            case STEP_OVER_OFFSET ->
                code.number(STEP).object(FRAME).get(Frame.class, "offset").op(DDIV);
            case OFFSET, NEXT_OFFSET, OPPOSITE_OFFSET, NEAR_WEIGHT -> field(fieldOf(term.factor()));
          };
      return factor.push(term.coefficient().doubleValue()).op(DMUL).store(DSTORE);
    }

    private Code stepOverEpsilon(String offset) {
      code.number(STEP).number(STEP);
      return field(offset).op(DDIV, DMUL);
    }

    void forEachComponent(int array, Runnable statement) {
      IntConsumer at =
          index -> {
            component = index;
            statement.run();
          };
      if (shape.unrolled() == 0) {
        code.loopOver(array, at);
      } else {
        IntStream.range(0, shape.unrolled()).forEach(at);
      }
    }

    Code index() {
      return shape.unrolled() == 0 ? code.local(ILOAD, component) : code.push(component);
    }

    /** Pushes an array and the index of the component. */
    Code element(int array) {
      code.object(array);
      return index();
    }

    Code absolute(int array) {
      return element(array).op(DALOAD).callStatic("java/lang/Math", "abs", "(D)D");
    }

    String end(int returning) {
      code.end(returning);
      return name;
    }
  }
}
