package org.onork.solver.rungekutta.kernel;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.onork.solver.rungekutta.program.StepProgram;
import org.onork.solver.system.DoubleSystem;
import org.onork.support.Memo;
import org.onork.support.code.Code;
import org.onork.support.dd.DoubleDoubleFunction;

/**
 * Hands out generated steps. Each class of right-hand side gets classes of its own, so the JIT sees
 * one receiver at each call of f and inlines it, however many other problems the JVM has solved.
 * They are hidden classes, cached with the user's class, and can be unloaded with it.
 */
public final class Kernels {
  private static final ClassValue<Memo<Key, Kernel>> BY_EQUATIONS =
      new ClassValue<>() {
        @Override
        protected Memo<Key, Kernel> computeValue(Class<?> equations) {
          return new Memo<>(256);
        }
      };

  /** The derivative's class goes by its identity hash, since the key must not keep it loaded. */
  private record Key(StepProgram program, KernelShape shape, int derivativeClass) {
    // Every solve looks its kernel up, and the methods that a record gets by default would show in
    // a short one.
    @Override
    public int hashCode() {
      return program.hashCode() + 31 * shape.code() + derivativeClass;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && program == key.program
          && shape.code() == key.shape.code()
          && derivativeClass == key.derivativeClass;
    }
  }

  private Kernels() {}

  public static Kernel of(StepProgram program, DoubleSystem system, boolean maximumNorm) {
    boolean jacobian = program.takesDerivative && system.jacobian != null;
    Object derivative = jacobian ? system.jacobian : system.derivative;
    int derivativeClass =
        program.takesDerivative && derivative != null
            ? System.identityHashCode(derivative.getClass())
            : 0;
    KernelShape shape = KernelShape.of(system.vectors.dimension(), jacobian, maximumNorm);
    return BY_EQUATIONS
        .get(system.equations.getClass())
        .get(new Key(program, shape, derivativeClass), Kernels::generate);
  }

  /** In double-double f is too long to be inlined, so all right-hand sides share their steps. */
  public static Kernel inDoubleDouble(StepProgram program, int dimension, boolean maximumNorm) {
    KernelShape shape = KernelShape.inDoubleDouble(dimension, program.slotCount(), maximumNorm);
    return BY_EQUATIONS
        .get(DoubleDoubleFunction.class)
        .get(new Key(program, shape, 0), Kernels::generate);
  }

  private static Kernel generate(Key key) {
    return Code.instantiate(
        Code.define(MethodHandles.lookup(), KernelWriter.write(key.program, key.shape)),
        Kernel.class);
  }
}
