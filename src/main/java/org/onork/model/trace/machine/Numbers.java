package org.onork.model.trace.machine;

import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.FCMPG;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.LCMP;

import org.onork.model.operation.Op;
import org.onork.model.syntax.Relation;
import org.onork.model.trace.bytecode.Instruction;
import org.onork.model.trace.heap.Value.Choice;
import org.onork.model.trace.heap.Value.Ordering;
import org.onork.model.trace.symbol.Symbol;
import org.onork.model.trace.symbol.Symbols;

/** The instructions that compute. Integers stay plain numbers unless they depend on the state. */
final class Numbers {
  /** The types in the order in which the JVM numbers the variants of an instruction. */
  private static final String TYPES = "IJFD";

  /** The types from which and to which each conversion leads, from I2L on. */
  private static final String CONVERSIONS = "IJIFIDJIJFJDFIFJFDDIDJDFIBICIS";

  private static final Op[] OPERATIONS = {Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.DIVIDE};

  private final Machine machine;

  Numbers(Machine machine) {
    this.machine = machine;
  }

  private static boolean isWide(char type) {
    return type == 'J' || type == 'D';
  }

  void execute(Instruction instruction, Frame path) {
    int opcode = instruction.opcode();
    if (opcode == IINC) {
      path.slots[instruction.number()] =
          binary(IADD, 'I', path.slots[instruction.number()], instruction.argument());
    } else if (opcode >= LCMP) {
      boolean wide = opcode == LCMP || opcode >= DCMPL;
      Object right = machine.definite(path.pop(wide));
      Object left = machine.definite(path.pop(wide));
      path.push(
          left instanceof Long x && right instanceof Long y
              ? Long.compare(x, y)
              : new Ordering(
                  symbol(left), symbol(right), opcode == FCMPG || opcode == DCMPG ? 1 : -1));
    } else if (opcode >= I2L) {
      char from = CONVERSIONS.charAt(2 * (opcode - I2L));
      char to = CONVERSIONS.charAt(2 * (opcode - I2L) + 1);
      path.push(convert(path.pop(isWide(from)), from, to), isWide(to));
    } else {
      arithmetic(opcode, path);
    }
  }

  private void arithmetic(int opcode, Frame path) {
    int variant = opcode < ISHL ? (opcode - IADD) % 4 : (opcode - ISHL) % 2;
    int operation = opcode - variant;
    char type = TYPES.charAt(variant);
    boolean shifts = operation >= ISHL && operation <= IUSHR;
    Object right = operation == INEG ? 0 : path.pop(isWide(type) && !shifts);
    path.push(binary(operation, type, path.pop(isWide(type)), right), isWide(type));
  }

  private Object binary(int operation, char type, Object first, Object second) {
    Object left = machine.definite(first);
    Object right = machine.definite(second);
    if (left instanceof Number x && right instanceof Number y) {
      if (type == 'F') {
        return ofFloats(operation, x.floatValue(), y.floatValue());
      }
      long result =
          ofIntegers(
              operation, x.longValue(), y.longValue(), type == 'I' ? Integer.SIZE : Long.SIZE);
      return type == 'I' ? (Object) (int) result : (Object) result;
    }
    return type == 'F' ? inFloat() : ofSymbols(operation, type != 'D', symbol(left), symbol(right));
  }

  private static float ofFloats(int operation, float x, float y) {
    return switch (operation) {
      case IADD -> x + y;
      case ISUB -> x - y;
      case IMUL -> x * y;
      case IDIV -> x / y;
      case IREM -> x % y;
      default -> -x;
    };
  }

  private static long ofIntegers(int operation, long x, long y, int bits) {
    if (y == 0 && (operation == IDIV || operation == IREM)) {
      throw new Interruption.Thrown(ArithmeticException.class);
    }
    int shift = (int) y & (bits - 1);
    return switch (operation) {
      case IADD -> x + y;
      case ISUB -> x - y;
      case IMUL -> x * y;
      case IDIV -> x / y;
      case IREM -> x % y;
      case INEG -> -x;
      case ISHL -> x << shift;
      case ISHR -> x >> shift;
      case IUSHR -> (x & (-1L >>> (Long.SIZE - bits))) >>> shift;
      case IAND -> x & y;
      case IOR -> x | y;
      default -> x ^ y;
    };
  }

  private Symbol ofSymbols(int operation, boolean whole, Symbol x, Symbol y) {
    Symbols symbols = machine.symbols;
    if (operation == IAND && y == symbols.one) {
      return symbols.apply(Op.ABS, symbols.remainder(x, symbols.number(2)));
    }
    return switch (operation) {
      case IADD, ISUB, IMUL, IDIV -> {
        Symbol result = symbols.apply(OPERATIONS[(operation - IADD) / 4], x, y);
        yield whole && operation == IDIV ? symbols.truncate(result) : result;
      }
      case IREM -> symbols.remainder(x, y);
      case INEG -> symbols.apply(Op.NEGATE, x);
      default ->
          x.isUnknown()
              ? x
              : symbols.unknown("it works on the bits of a number that depends on t or y");
    };
  }

  private Symbol inFloat() {
    return machine.symbols.unknown("it rounds a number that depends on t or y to a float");
  }

  /** Converts a number from one type to another, which are given by the JVM's letters. */
  Object convert(Object value, char from, char to) {
    if (to == 'D') {
      return value instanceof Choice choice && choice.number != null
          ? choice.number
          : symbol(machine.definite(value));
    }
    Object found = machine.definite(value);
    if (found instanceof Symbol symbol && symbol.varies()) {
      if (to == 'I' || to == 'J') {
        return from == 'D' ? machine.symbols.truncate(symbol) : symbol;
      }
      return to == 'F'
          ? inFloat()
          : machine.symbols.unknown("it cuts an integer that depends on t or y to a few bits");
    }
    Number number =
        found instanceof Symbol symbol ? (Number) machine.symbols.pin(symbol) : (Number) found;
    return switch (to) {
      case 'J' -> (Object) number.longValue();
      case 'F' -> (Object) number.floatValue();
      case 'B' -> (Object) (int) number.byteValue();
      case 'S' -> (Object) (int) number.shortValue();
      case 'C' -> (Object) (number.intValue() & 0xFFFF);
      default -> (Object) number.intValue();
    };
  }

  Symbol symbol(Object value) {
    return value instanceof Number number
        ? machine.symbols.number(number.doubleValue())
        : (Symbol) value;
  }

  /** Decides a comparison of two integers, or of the outcome of a comparison with zero. */
  boolean holds(Relation relation, Object first, Object second) {
    Object left = machine.definite(first);
    Object right = machine.definite(second);
    if (left instanceof Integer x && right instanceof Integer y) {
      return relation.holds(Integer.compare(x, y));
    }
    return machine.holds(
        left instanceof Ordering ordering
            ? machine.comparisons.compare(
                relation, ordering.left(), ordering.right(), relation.holds(ordering.signIfNaN()))
            : machine.symbols.compare(relation, symbol(left), symbol(right)));
  }
}
