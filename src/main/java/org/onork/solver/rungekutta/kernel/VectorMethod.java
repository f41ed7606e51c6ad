package org.onork.solver.rungekutta.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.onork.solver.rungekutta.kernel.KernelWriter.FRAME;
import static org.onork.solver.rungekutta.kernel.KernelWriter.SLOTS;
import static org.onork.solver.rungekutta.kernel.KernelWriter.STEP;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.onork.number.Exact;
import org.onork.solver.rungekutta.program.Instruction.Factor;
import org.onork.solver.rungekutta.program.Instruction.Term;
import org.onork.support.code.Backend;
import org.onork.support.code.Code;

/**
 * One static method of a kernel, while it is being written. A fused method holds the whole step,
 * and keeps in locals the components that it has read or computed.
 */
final class VectorMethod {
  final Code code;
  final Backend backend;
  private final Map<Factor, Integer> factors = new EnumMap<>(Factor.class);
  private final String name;
  private final KernelShape shape;
  private final Map<Integer, Integer> locals = new HashMap<>();
  private int component;

  /**
   * In a fused method, the locals that hold each slot's components, with 0 for one that is not at
   * hand.
   */
  private final Map<Integer, int[]> components = new HashMap<>();

  final boolean fused;

  VectorMethod(ClassWriter owner, KernelShape shape, String name, String returns, boolean fused) {
    this.fused = fused;
    this.shape = shape;
    this.name = name;
    code = new Code(owner, ACC_STATIC, name, KernelWriter.ARGUMENTS + returns);
    backend = shape.kind().on(code);
  }

  /** Returns the local that holds a slot's array; in double-double, that of the high parts. */
  int vector(int slot) {
    return array(slot, 0);
  }

  private int array(int slot, int part) {
    return locals.computeIfAbsent(
        slot * backend.kind.parts + part,
        key -> code.object(SLOTS).push(key).op(AALOAD).store(ASTORE));
  }

  /** Returns what pushes the place of the present component in a slot. */
  private IntConsumer place(int slot) {
    int[] arrays = IntStream.range(0, backend.kind.parts).map(part -> array(slot, part)).toArray();
    return part -> element(arrays[part]);
  }

  /** Returns what pushes the value of the present component in a slot. */
  Runnable loader(int slot) {
    IntConsumer place = place(slot);
    return () -> {
      if (!fused) {
        backend.load(place);
        return;
      }
      int[] held = held(slot);
      if (held[component] == 0) {
        backend.load(place);
        held[component] = backend.keep();
      }
      backend.load(held[component]);
    };
  }

  /** Writes the code that gives each component in a slot a value. */
  void assign(int slot, Runnable value) {
    IntConsumer place = place(slot);
    forEachComponent(
        vector(slot),
        () -> {
          if (!fused) {
            backend.store(place, value);
            return;
          }
          value.run();
          int local = backend.keep();
          held(slot)[component] = local;
          backend.store(place, () -> backend.load(local));
        });
  }

  private int[] held(int slot) {
    return components.computeIfAbsent(slot, key -> new int[shape.unrolled()]);
  }

  /** Forgets what other code may have changed: these slots, and the factors. */
  void forget(int... slots) {
    Arrays.stream(slots).forEach(components::remove);
    factors.keySet().retainAll(EnumSet.of(Factor.STEP, Factor.STEP_SQUARED));
  }

  Code field(String field) {
    return code.object(FRAME).get(Frame.class, field);
  }

  /** Folds the factors into the coefficients now, and returns the terms of one component's sum. */
  List<Backend.Product> products(List<Term> terms) {
    List<Backend.Product> products = new ArrayList<>();
    for (Term term : terms) {
      Runnable value = loader(term.slot());
      int weight = weight(term);
      products.add(new Backend.Product(value, weight < 0 ? null : () -> backend.load(weight)));
    }
    return products;
  }

  /** The local that holds a term's weight, or −1 for a weight of one. */
  private int weight(Term term) {
    if (term.factor() == Factor.ONE && term.coefficient().equals(Exact.ONE)) {
      return -1;
    }
    backend.load(factor(term.factor()));
    double high = term.coefficient().doubleValue();
    backend.push(
        high,
        backend.kind.parts == 1
            ? 0
            : term.coefficient()
                .toBigDecimal(new MathContext(40))
                .subtract(new BigDecimal(high))
                .doubleValue());
    backend.multiply();
    return backend.keep();
  }

  /** Returns the local that holds a factor, which is computed on its first use. */
  private int factor(Factor factor) {
    Integer known = factors.get(factor);
    if (known != null) {
      return known;
    }
    switch (factor) {
      case ONE -> backend.push(1, 0);
      case STEP -> {
        code.number(STEP);
        if (backend.kind.parts > 1) {
          field("lowStep");
        }
      }
      case STEP_SQUARED -> timesStep(Factor.STEP);
      case STEP_OVER_EPSILON -> timesStep(Factor.STEP_OVER_OFFSET);
      case STEP_OVER_OFFSET -> stepOver(Factor.OFFSET);
      case STEP_OVER_NEXT_EPSILON -> {
        backend.load(factor(Factor.STEP));
        stepOver(Factor.NEXT_OFFSET);
        backend.multiply();
      }
      case OFFSET, NEXT_OFFSET, OPPOSITE_OFFSET, NEAR_WEIGHT -> {
        field(VectorWriter.fieldOf(factor));
        backend.widen();
      }
    }
    int local = backend.keep();
    factors.put(factor, local);
    return local;
  }

  private void timesStep(Factor other) {
    backend.load(factor(Factor.STEP));
    backend.load(factor(other));
    backend.multiply();
  }

  private void stepOver(Factor offset) {
    backend.load(factor(Factor.STEP));
    backend.load(factor(offset));
    backend.divide();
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
    if (!fused) {
      code.end(returning);
    }
    return name;
  }
}
