package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.onork.model.syntax.Relation;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.bytecode.Routine;
import org.onork.model.trace.heap.Join;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.symbol.Symbol;

/**
 * One call of a method. Where a branch depends on the state, both ways are followed as paths. The
 * path that is furthest behind always runs, so paths meet again as early as they can, and are
 * joined.
 */
final class Activation {
  private static final Relation[] RELATIONS = {
    Relation.EQUAL,
    Relation.UNEQUAL,
    Relation.LESS,
    Relation.AT_LEAST,
    Relation.GREATER,
    Relation.AT_MOST
  };

  /** Among the paths at one place, the closest relatives are next to each other. */
  private static final Comparator<Frame> IN_TURN =
      Comparator.<Frame>comparingLong(path -> path.rank)
          .thenComparingInt(path -> -path.branch.depth)
          .thenComparingLong(path -> -path.branch.serial);

  private final Machine machine;
  private final Routine.Body body;
  private @Nullable PriorityQueue<Frame> waiting;
  private int running;

  Activation(Machine machine, Routine.Body body) {
    this.machine = machine;
    this.body = body;
  }

  Object run(Routine routine, List<Object> arguments) {
    Object[] slots = new Object[body.locals() + body.stack() + 1];
    Arrays.fill(slots, Blank.EMPTY);
    Frame path = new Frame(slots, 0, machine.memory.branch);
    int receivers = routine.isStatic() ? 0 : 1;
    for (int k = 0; k < arguments.size(); k++) {
      path.push(
          arguments.get(k),
          k >= receivers && routine.member.parameters()[k - receivers].getSize() == 2);
    }
    path.top = body.locals();
    while (path.position != Frame.RETURNED || (waiting != null && !waiting.isEmpty())) {
      boolean goesOn = step(path);
      if (!goesOn
          || (waiting != null && !waiting.isEmpty() && waiting.element().rank <= path.rank)) {
        if (goesOn) {
          park(path);
        }
        path = next();
      }
    }
    return path.slots[0];
  }

  private void park(Frame path) {
    path.branch = machine.memory.branch;
    waiting = waiting == null ? new PriorityQueue<>(IN_TURN) : waiting;
    waiting.add(path);
  }

  /** Takes the path that is furthest behind, joined with all others that are at the same place. */
  private Frame next() {
    if (waiting == null || waiting.isEmpty()) {
      throw new Interruption.NoReturn();
    }
    Frame path = waiting.remove();
    while (!waiting.isEmpty() && waiting.element().rank == path.rank) {
      Frame other = waiting.remove();
      Join join = new Join(machine.memory, other.branch, path.branch);
      for (int slot = 0; slot < path.top; slot++) {
        path.slots[slot] = join.merge(other.slots[slot], path.slots[slot]);
      }
      join.finish();
      park(path);
      path = Objects.requireNonNull(waiting).remove();
    }
    machine.memory.resume(path.branch);
    return path;
  }

  /** Executes one instruction, and returns false if the path has ended or has been split. */
  private boolean step(Frame path) {
    Instruction instruction = body.instructions().get(path.position);
    machine.symbols.place =
        instruction.place() == null ? machine.symbols.place : instruction.place();
    machine.count();
    running = path.position;
    int top = path.top;
    try {
      moveTo(path, execute(instruction, path));
      return true;
    } catch (Interruption.Split split) {
      path.top = top;
      split(path, split.condition);
    } catch (Interruption.Thrown thrown) {
      machine.abandon(thrown);
    } catch (Interruption.NoReturn ended) {
      // The call has abandoned its branches already.
    }
    return false;
  }

  private void split(Frame path, Symbol condition) {
    for (Frame half :
        List.of(
            path.fork(machine.memory.open(condition, true)),
            path.fork(machine.memory.open(condition, false)))) {
      machine.memory.resume(half.branch);
      if (step(half)) {
        park(half);
      }
    }
  }

  /** A path that turns back waits at the end of its loop, so that turns of a loop never mix. */
  private void moveTo(Frame path, int target) {
    boolean back = target <= path.position;
    path.rank =
        back
            ? ((long) body.loopEnds().getOrDefault(target, path.position) << Integer.SIZE)
                + Frame.RETURNED
                - target
            : (long) target << Integer.SIZE;
    path.position = target;
  }

  /** Returns whether a handler of this call would catch an exception here. */
  boolean catches(Class<?> type) {
    return body.handlers().stream()
        .filter(handler -> handler.from() <= running && running < handler.to())
        .anyMatch(
            handler ->
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                    .anyMatch(each -> Type.getInternalName(each).equals(handler.type())));
  }

  /** Returns the position of the next instruction. */
  private int execute(Instruction instruction, Frame path) {
    int opcode = instruction.opcode();
    if (instruction.argument() instanceof Instruction.Jump jump) {
      return target(opcode, jump, path);
    }
    if (opcode >= IRETURN && opcode <= RETURN) {
      path.slots[0] =
          opcode == RETURN ? Blank.EMPTY : path.pop(opcode == LRETURN || opcode == DRETURN);
      path.top = 1;
      return Frame.RETURNED;
    }
    if (opcode >= IADD && opcode <= DCMPG) {
      machine.numbers.execute(instruction, path);
    } else if (opcode >= INVOKEVIRTUAL && opcode <= INVOKEDYNAMIC) {
      machine.invoker.execute(instruction, path);
    } else if (!Moves.execute(instruction, path, machine.symbols)) {
      machine.fields.execute(instruction, path, body.owner());
    }
    return path.position + 1;
  }

  private int target(int opcode, Instruction.Jump jump, Frame path) {
    if (opcode != LOOKUPSWITCH) {
      return opcode == GOTO || jumps(opcode, path) ? jump.targets().get(0) : path.position + 1;
    }
    Object key = path.pop();
    int chosen = 0;
    while (chosen < jump.keys().size()
        && !machine.numbers.holds(Relation.EQUAL, key, jump.keys().get(chosen))) {
      chosen++;
    }
    return jump.targets().get(chosen);
  }

  private boolean jumps(int opcode, Frame path) {
    if (opcode <= IF_ICMPLE) {
      Object right = opcode <= IFLE ? 0 : path.pop();
      return machine.numbers.holds(
          RELATIONS[(opcode - IFEQ) % RELATIONS.length], path.pop(), right);
    }
    Object right = opcode == IFNULL || opcode == IFNONNULL ? Blank.NULL : path.pop();
    return machine.fields.areSame(path.pop(), right) == (opcode == IFNULL || opcode == IF_ACMPEQ);
  }
}
