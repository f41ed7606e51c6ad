package org.onork.model.trace.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.onork.model.syntax.Place;
import org.onork.model.trace.bytecode.Instruction.Member;

/** Collects the instructions of one method, and numbers the targets of its jumps. */
final class BodyReader extends MethodVisitor {
  private static final String NOTHING = "";

  private final Routine routine;
  private final List<Supplier<Instruction>> instructions = new ArrayList<>();
  private final List<Supplier<Routine.Handler>> handlers = new ArrayList<>();
  private final Map<Label, Integer> positions = new HashMap<>();
  private final Map<Integer, String> localNames = new HashMap<>();
  private String source;
  private @Nullable Place place;
  private int locals;
  private int stack;

  private BodyReader(Routine routine) {
    super(Opcodes.ASM9);
    this.routine = routine;
    source = routine.owner.getName();
    place = placeOf(source + "." + routine.member.name);
  }

  static Routine.Body read(ClassReader file, Routine routine) {
    BodyReader reader = new BodyReader(routine);
    file.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visitSource(@Nullable String name, @Nullable String debug) {
            reader.source = Objects.requireNonNullElse(name, reader.source);
          }

          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(routine.member.name) && descriptor.equals(routine.member.descriptor)
                ? reader
                : null;
          }
        },
        ClassReader.SKIP_FRAMES);
    List<Instruction> code = reader.instructions.stream().map(Supplier::get).toList();
    return new Routine.Body(
        routine.owner,
        new ArrayList<>(code),
        reader.handlers.stream().map(Supplier::get).toList(),
        reader.locals,
        reader.stack,
        reader.localNames,
        loopEnds(code));
  }

  /** A loop reaches to its last backward jump, and also covers every loop that starts within it. */
  private static Map<Integer, Integer> loopEnds(List<Instruction> code) {
    TreeMap<Integer, Integer> ends = new TreeMap<>();
    for (int position = 0; position < code.size(); position++) {
      if (code.get(position).argument() instanceof Instruction.Jump jump) {
        for (int target : jump.targets()) {
          if (target <= position) {
            ends.put(target, position);
          }
        }
      }
    }
    for (Map.Entry<Integer, Integer> loop : ends.descendingMap().entrySet()) {
      loop.setValue(
          Collections.max(ends.subMap(loop.getKey(), true, loop.getValue(), true).values()));
    }
    return ends;
  }

  private @Nullable Place placeOf(String words) {
    return Classes.isLibrary(routine.owner) ? null : Place.inJava(words);
  }

  private int positionOf(Label label) {
    return Objects.requireNonNull(positions.get(label));
  }

  private void add(int opcode, int number, Object argument) {
    Instruction instruction = new Instruction(opcode, number, argument, place);
    instructions.add(() -> instruction);
  }

  /** The positions of the labels are known only when the whole method has been read. */
  private void addJump(int opcode, List<Integer> keys, Label last, Label... others) {
    Place line = place;
    instructions.add(
        () -> {
          List<Integer> targets =
              Stream.concat(Stream.of(others), Stream.of(last)).map(this::positionOf).toList();
          return new Instruction(opcode, 0, new Instruction.Jump(keys, targets), line);
        });
  }

  @Override
  public void visitInsn(int opcode) {
    add(opcode, 0, NOTHING);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    add(opcode, operand, NOTHING);
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    add(opcode, variable, NOTHING);
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    add(Opcodes.IINC, variable, increment);
  }

  @Override
  public void visitLdcInsn(Object value) {
    add(Opcodes.LDC, 0, value);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    add(opcode, 0, type);
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    add(Opcodes.MULTIANEWARRAY, dimensions, descriptor);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    add(opcode, 0, new Member(routine.owner, owner, name, descriptor));
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    add(opcode, 0, new Member(routine.owner, owner, name, descriptor));
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... constants) {
    Member call = new Member(routine.owner, bootstrap.getOwner(), name, descriptor);
    add(Opcodes.INVOKEDYNAMIC, 0, new Instruction.Site(call, List.of(constants)));
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    addJump(opcode, List.of(), label);
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
    visitLookupSwitchInsn(otherwise, IntStream.rangeClosed(min, max).toArray(), labels);
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
    addJump(Opcodes.LOOKUPSWITCH, IntStream.of(keys).boxed().toList(), otherwise, labels);
  }

  @Override
  public void visitLabel(Label label) {
    positions.put(label, instructions.size());
  }

  @Override
  public void visitLineNumber(int line, Label start) {
    place = placeOf(source + ":" + line);
  }

  @Override
  public void visitTryCatchBlock(Label from, Label to, Label target, @Nullable String type) {
    handlers.add(
        () -> new Routine.Handler(positionOf(from), positionOf(to), positionOf(target), type));
  }

  @Override
  public void visitLocalVariable(
      String name, String descriptor, String signature, Label from, Label to, int slot) {
    if (positionOf(from) == 0) {
      localNames.put(slot, name);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    stack = maxStack;
    locals = maxLocals;
  }
}
