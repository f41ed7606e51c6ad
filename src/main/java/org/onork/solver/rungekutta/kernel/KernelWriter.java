package org.onork.solver.rungekutta.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.LADD;

import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.core.DD;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.number.Arithmetics;
import org.onork.number.Exact;
import org.onork.ode.Problem;
import org.onork.solver.rungekutta.program.Instruction;
import org.onork.solver.rungekutta.program.Instruction.Time;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.system.Counters;
import org.onork.solver.system.DoubleDoubleSystem;
import org.onork.solver.system.DoubleSystem;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * Compiles a {@link StepProgram} to a {@link Kernel}. The step of a small system is fused into one
 * method. Otherwise this class writes a sequence of calls, and {@link VectorWriter} one small
 * method for each operation on vectors, because the JIT leaves a long method to the interpreter.
 */
final class KernelWriter {
  static final String NAME = "org/onork/solver/rungekutta/kernel/GeneratedKernel";
  static final String ARGUMENTS = "(" + Type.getDescriptor(Frame.class) + "[[DD)";

  private static final String STEP_METHOD = "step";

  /** The JIT compiles 8,000 bytes at most, and a fused step must leave room in them for f. */
  private static final int LONGEST_FUSED = 6500;

  // The locals of every static method.
  static final int FRAME = 0;
  static final int SLOTS = 1;
  static final int STEP = 2;

  private final ClassWriter owner = Code.newClass(NAME, Object.class, Kernel.class);
  private final StepProgram program;
  private final KernelShape shape;
  private final VectorWriter vectors;
  private final VectorMethod step;
  private final Code code;
  private final int error;
  private long evaluations;
  private long derivatives;

  private KernelWriter(StepProgram program, KernelShape shape, boolean fused) {
    this.program = program;
    this.shape = shape;
    step = new VectorMethod(owner, shape, STEP_METHOD, "D", fused);
    code = step.code;
    error = code.push(0.0).store(DSTORE);
    vectors = new VectorWriter(owner, shape, step);
    program.instructions().forEach(this::write);
    count();
  }

  static byte[] write(StepProgram program, KernelShape shape) {
    if (shape.kind() == Backend.Kind.DOUBLE && shape.unrolled() > 0) {
      KernelWriter fused = new KernelWriter(program, shape, true);
      if (fused.code.length() <= LONGEST_FUSED) {
        return fused.finish();
      }
    }
    return new KernelWriter(program, shape, false).finish();
  }

  private byte[] finish() {
    code.number(error).end(DRETURN);
    new Code(owner, ACC_PUBLIC, "attempt", ARGUMENTS + "D")
        .object(1)
        .object(2)
        .number(3)
        .callStatic(NAME, STEP_METHOD, ARGUMENTS + "D")
        .end(DRETURN);
    return owner.toByteArray();
  }

  private void write(Instruction instruction) {
    if (instruction instanceof Instruction.Sum sum) {
      vectors.sum(sum).forEach(name -> call(name, "V"));
    } else if (instruction instanceof Instruction.Subtract subtract) {
      call(vectors.subtract(subtract), "V");
    } else if (instruction instanceof Instruction.Evaluate evaluate) {
      evaluate(evaluate);
    } else if (instruction instanceof Instruction.Differentiate differentiate) {
      differentiate(differentiate);
    } else if (instruction instanceof Instruction.TestError test) {
      testError(test);
    } else if (instruction instanceof Instruction.RequireFinite require) {
      call(vectors.isFinite(require.slot()), "Z")
          .unless(IFNE, () -> exit(() -> code.push(Double.NaN)));
    } else if (instruction instanceof Instruction.StopIfLast) {
      code.object(FRAME)
          .get(Frame.class, "last")
          .unless(IFEQ, () -> exit(() -> code.number(error)));
    } else if (instruction instanceof Instruction.ChooseOffset) {
      code.object(FRAME).call(Frame.class, "chooseNextOffset", "()V");
      step.forget();
    } else {
      throw new IllegalStateException("No code is known for " + instruction);
    }
  }

  private void evaluate(Instruction.Evaluate call) {
    evaluations++;
    step.forget(call.point(), call.target());
    if (shape.kind() == Backend.Kind.DOUBLE_DOUBLE) {
      callWide("equations", call.time(), call.point(), call.point(), call.target());
      return;
    }
    system().get(DoubleSystem.class, "equations");
    arguments(call.time(), call.point(), call.target());
    code.call(Problem.Equations.class, "evaluate", "(D[D[D)V");
  }

  private void differentiate(Instruction.Differentiate call) {
    derivatives++;
    step.forget(call.point(), call.target());
    if (shape.kind() == Backend.Kind.DOUBLE_DOUBLE) {
      callWide("derivative", call.time(), call.point(), call.direction(), call.target());
      return;
    }
    if (!shape.jacobian()) {
      system().get(DoubleSystem.class, "derivative");
      arguments(call.time(), call.point(), call.direction(), call.target());
      code.call(Problem.DirectionalDerivative.class, "evaluate", "(D[D[D[D)V");
      return;
    }
    system().get(DoubleSystem.class, "jacobian");
    arguments(call.time(), call.point());
    system().get(DoubleSystem.class, "dfdy");
    system().get(DoubleSystem.class, "dfdt");
    code.call(Problem.Jacobian.class, "evaluate", "(D[D[[D[D)V");
    call(vectors.multiplyAndClear(call.direction(), call.target()), "V");
  }

  private void callWide(String function, Time time, int... slots) {
    DD node = Arithmetics.DOUBLE_DOUBLE.of(time.node());
    field("wideFunctions").get(DoubleDoubleSystem.class, function);
    code.object(FRAME).push(node.hi()).push(node.lo()).number(STEP).push((double) time.multiple());
    if (time.multiple() != 0) {
      field(VectorWriter.fieldOf(time.offset()));
    } else {
      code.push(0.0);
    }
    String register = Type.getDescriptor(DoubleDouble.class);
    code.call(Frame.class, "timeAt", "(DDDDD)" + register);
    for (int slot : slots) {
      field("vectors").push(slot).op(AALOAD);
    }
    code.call(DoubleDoubleFunction.class, "evaluate", "(" + register + "[[D[[D[[D)V");
  }

  private void testError(Instruction.TestError test) {
    boolean first =
        program.instructions().stream()
                .filter(Instruction.TestError.class::isInstance)
                .findFirst()
                .orElseThrow()
            == test;
    List<String> methods = vectors.error(test.terms());
    methods.subList(0, methods.size() - 1).forEach(name -> call(name, "V"));
    call(methods.get(methods.size() - 1), "D");
    if (!first) {
      code.number(error).callStatic("java/lang/Math", "max", "(DD)D");
    }
    code.local(DSTORE, error)
        .number(error)
        .push(1.0)
        .op(DCMPG)
        .unless(IFLE, () -> exit(() -> code.number(error)));
  }

  private void arguments(Time time, int... slots) {
    if (time.node().equals(Exact.ONE)) {
      field("nextTime");
    } else {
      field("time").push(time.node().doubleValue()).number(STEP).op(DMUL, DADD);
    }
    if (time.multiple() != 0) {
      field(VectorWriter.fieldOf(time.offset())).push((double) time.multiple()).op(DMUL, DADD);
    }
    for (int slot : slots) {
      code.object(SLOTS).push(slot).op(AALOAD);
    }
  }

  private void exit(Runnable result) {
    count();
    result.run();
    code.op(DRETURN);
  }

  /** The calls are counted once, on the way out. */
  private void count() {
    Map.of("evaluations", evaluations, "derivatives", derivatives).entrySet().stream()
        .filter(count -> count.getValue() > 0)
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            count ->
                field("work")
                    .op(DUP)
                    .get(Counters.class, count.getKey())
                    .push((long) count.getValue())
                    .op(LADD)
                    .put(Counters.class, count.getKey()));
  }

  /** An operation that was written into the step itself needs no call. */
  private Code call(String method, String returns) {
    return method.equals(STEP_METHOD)
        ? code
        : code.object(FRAME)
            .object(SLOTS)
            .number(STEP)
            .callStatic(NAME, method, ARGUMENTS + returns);
  }

  private Code system() {
    return code.object(FRAME).get(Frame.class, "functions");
  }

  private Code field(String name) {
    return code.object(FRAME).get(Frame.class, name);
  }
}
