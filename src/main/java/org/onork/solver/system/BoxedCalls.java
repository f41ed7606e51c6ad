package org.onork.solver.system;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.lang.invoke.MethodHandles;
import org.apache.commons.numbers.core.DD;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.onork.number.Arithmetics;
import org.onork.ode.GenericProblem;
import org.onork.support.Memo;
import org.onork.support.code.Code;
import org.onork.support.dd.DoubleDouble;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * Calls an f in Java from code that holds double-doubles as plain doubles. A small system gets a
 * generated call of its own, without loops. The JIT can then inline f into it, and drop the boxes
 * and their arrays.
 */
final class BoxedCalls {
  private static final int MOST_UNROLLED = 8;
  private static final String OWNER = Type.getInternalName(BoxedCalls.class);
  private static final String BOX = Type.getDescriptor(DD.class);

  private static final ClassValue<Memo<Integer, Call>> BY_EQUATIONS =
      new ClassValue<>() {
        @Override
        protected Memo<Integer, Call> computeValue(Class<?> equations) {
          return new Memo<>(MOST_UNROLLED);
        }
      };

  interface Call {
    void evaluate(GenericProblem.Equations<DD> f, DD time, double[][] state, double[][] result);
  }

  private BoxedCalls() {}

  static DoubleDoubleFunction of(GenericProblem.Equations<DD> f, int dimension) {
    Call call =
        dimension > MOST_UNROLLED
            ? BoxedCalls::inLoops
            : BY_EQUATIONS.get(f.getClass()).get(dimension, BoxedCalls::generate);
    return (time, state, direction, result) -> call.evaluate(f, time.box(), state, result);
  }

  /** New arrays are cheaper than kept ones, in which the collector would track every new box. */
  private static void inLoops(
      GenericProblem.Equations<DD> f, DD time, double[][] state, double[][] result) {
    DD[] values = Arithmetics.DOUBLE_DOUBLE.zeros(result[0].length);
    f.evaluate(time, DoubleDoubleVectors.box(state), values);
    DoubleDoubleVectors.unbox(values, result);
  }

  private static Call generate(int dimension) {
    ClassWriter owner = Code.newClass(OWNER + "Generated", Object.class, Call.class);
    Code code =
        new Code(
            owner,
            ACC_PUBLIC,
            "evaluate",
            "(" + Type.getDescriptor(GenericProblem.Equations.class) + BOX + "[[D[[D)V");
    int point = code.push(dimension).callStatic(OWNER, "array", "(I)[" + BOX).store(ASTORE);
    int values = code.push(dimension).callStatic(OWNER, "array", "(I)[" + BOX).store(ASTORE);
    String component = "([" + BOX + "[" + BOX + "[[DI)V";
    for (int i = 0; i < dimension; i++) {
      code.object(point).object(values).object(3).push(i).callStatic(OWNER, "before", component);
    }
    code.object(1)
        .object(2)
        .object(point)
        .object(values)
        .call(
            GenericProblem.Equations.class,
            "evaluate",
            "(Ljava/lang/Object;[Ljava/lang/Object;[Ljava/lang/Object;)V");
    for (int i = 0; i < dimension; i++) {
      code.object(values)
          .object(4)
          .push(i)
          .callStatic(
              Type.getInternalName(DoubleDoubleVectors.class), "unbox", "([" + BOX + "[[DI)V");
    }
    code.end(RETURN);
    return Code.instantiate(Code.define(MethodHandles.lookup(), owner.toByteArray()), Call.class);
  }

  // The generated calls use these two.

  static DD[] array(int length) {
    return new DD[length];
  }

  static void before(DD[] point, DD[] values, double[][] state, int i) {
    point[i] = DoubleDouble.box(state[0][i], state[1][i]);
    values[i] = DD.ZERO;
  }
}
