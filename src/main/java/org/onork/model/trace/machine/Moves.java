package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.FCONST_1;
import static org.objectweb.asm.Opcodes.FCONST_2;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;

import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.heap.Value.Blank;
import org.onork.model.trace.symbol.Symbols;

/** The instructions that only push constants, or move values between the locals and the stack. */
final class Moves {
  private Moves() {}

  /** Executes an instruction if it is one of these, and returns whether it was. */
  static boolean execute(Instruction instruction, Frame path, Symbols symbols) {
    int opcode = instruction.opcode();
    if (opcode >= ILOAD && opcode <= ALOAD) {
      path.push(path.slots[instruction.number()], opcode == LLOAD || opcode == DLOAD);
    } else if (opcode >= ISTORE && opcode <= ASTORE) {
      path.slots[instruction.number()] = path.pop(opcode == LSTORE || opcode == DSTORE);
    } else if (opcode >= POP && opcode <= SWAP) {
      shuffle(opcode, path);
    } else if (opcode <= SIPUSH || instruction.argument() instanceof Number) {
      constant(instruction, path, symbols);
    } else {
      return false;
    }
    return true;
  }

  private static void constant(Instruction instruction, Frame path, Symbols symbols) {
    int opcode = instruction.opcode();
    Object value =
        switch (opcode) {
          case NOP, ACONST_NULL -> Blank.NULL;
          case LCONST_0, LCONST_1 -> (long) opcode - LCONST_0;
          case FCONST_0, FCONST_1, FCONST_2 -> (float) (opcode - FCONST_0);
          case DCONST_0, DCONST_1 -> (double) opcode - DCONST_0;
          case BIPUSH, SIPUSH -> instruction.number();
          case LDC -> instruction.argument();
          default -> opcode - ICONST_0;
        };
    if (opcode != NOP) {
      path.push(
          value instanceof Double number ? symbols.number(number) : value,
          value instanceof Double || value instanceof Long);
    }
  }

  private static void shuffle(int opcode, Frame path) {
    switch (opcode) {
      case POP -> path.pop();
      case POP2 -> path.pop(true);
      case SWAP -> {
        path.duplicate(1, 1);
        path.pop();
      }
      default -> path.duplicate(1 + (opcode - DUP) / 3, (opcode - DUP) % 3);
    }
  }
}
