package dev.gate.spring.internal.bytecode;

import dev.gate.spring.internal.bytecode.Call.Dispatch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Reports a method's calls, and follows one object through the code, so as to tell {@code this.close(post)} from
 * {@code other.close(post)}. The two differ only in what is on the operand stack. One pass forward is enough for what
 * compilers write.
 */
final class CallReader extends MethodVisitor implements Opcodes {

    private final String home;
    private final Set<String> fieldsWithSelf;
    private final Consumer<Call> calls;
    private final Map<Label, Frame> targets = new HashMap<>();
    private Frame frame;
    private boolean reachable = true;

    CallReader(String home, Set<Integer> self, Set<String> fieldsWithSelf, Consumer<Call> calls) {
        super(SpringAsmInfo.ASM_VERSION);
        this.home = home;
        this.frame = new Frame(self);
        this.fieldsWithSelf = fieldsWithSelf;
        this.calls = calls;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        Dispatch dispatch =
                opcode == INVOKESTATIC ? Dispatch.STATIC : opcode == INVOKESPECIAL ? Dispatch.EXACT : Dispatch.VIRTUAL;
        Set<Integer> self = frame.pop(argumentSlots(descriptor) + (dispatch == Dispatch.STATIC ? 0 : 1));
        if (dispatch == Dispatch.EXACT && !self.isEmpty() && owner.startsWith("kotlin/jvm/internal/")) {
            // The class of Kotlin's this::close hands the object to its superclass, and reads it from that one's field.
            fieldsWithSelf.add(home + ".receiver");
        }
        calls.accept(new Call(new Member(owner, name, descriptor), dispatch, self, null));
        frame.grow(Type.getReturnType(descriptor).getSize());
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle factory, Object... arguments) {
        // What a lambda captures is the first arguments of its method.
        Set<Integer> self = frame.pop(argumentSlots(descriptor));
        Type made = Type.getReturnType(descriptor);
        if (factory.getOwner().equals("java/lang/invoke/LambdaMetafactory") && arguments[1] instanceof Handle method) {
            Dispatch dispatch = switch (method.getTag()) {
                case H_INVOKEVIRTUAL, H_INVOKEINTERFACE -> Dispatch.VIRTUAL;
                case H_INVOKESTATIC -> Dispatch.STATIC;
                default -> Dispatch.EXACT;
            };
            Member target = new Member(method.getOwner(), method.getName(), method.getDesc());
            calls.accept(new Call(target, dispatch, target.isConstructor() ? Set.of() : self, made.getClassName()));
        }
        frame.grow(made.getSize());
    }

    private static int argumentSlots(String descriptor) {
        return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        int size = Type.getType(descriptor).getSize();
        String field = owner + "." + name;
        switch (opcode) {
            case GETSTATIC -> frame.grow(size);
            case PUTSTATIC -> frame.grow(-size);
            case GETFIELD -> {
                frame.grow(-1);
                frame.push(fieldsWithSelf.contains(field));
                frame.grow(size - 1);
            }
            default -> {
                // This is how an inner class keeps its outer object. The object's own field may be injected later.
                if (frame.pop(1 + size).equals(Set.of(1))) {
                    fieldsWithSelf.add(field);
                }
            }
        }
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        switch (opcode) {
            case ALOAD -> frame.load(variable);
            case ASTORE -> frame.store(variable);
            case ILOAD, FLOAD -> frame.grow(1);
            case LLOAD, DLOAD -> frame.grow(2);
            case ISTORE, FSTORE -> frame.grow(-1);
            case LSTORE, DSTORE -> frame.grow(-2);
            default -> {}
        }
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= DUP && opcode <= DUP2_X2) {
            frame.duplicate(1 + (opcode - DUP) / 3, (opcode - DUP) % 3);
        } else if (opcode == AASTORE) {
            // The array of a varargs call is still on the stack below, and stands for what it holds.
            if (frame.pop(3).contains(2)) {
                frame.grow(-1);
                frame.push(true);
            }
        } else if (opcode == SWAP) {
            frame.duplicate(1, 1);
            frame.grow(-1);
        } else if ((opcode >= IRETURN && opcode <= RETURN) || opcode == ATHROW) {
            leave();
        } else {
            frame.grow(growth(opcode));
        }
    }

    private static int growth(int opcode) {
        if ((opcode >= IADD && opcode <= DREM) || (opcode >= IAND && opcode <= LXOR)) {
            // The instructions for long and double have the odd codes.
            return opcode % 2 == 0 ? -1 : -2;
        }
        return switch (opcode) {
            case LCONST_0, LCONST_1, DCONST_0, DCONST_1 -> 2;
            case I2L, I2D, F2L, F2D -> 1;
            case NOP, LALOAD, DALOAD, INEG, LNEG, FNEG, DNEG, I2F, L2D, F2I, D2L, I2B, I2C, I2S, ARRAYLENGTH -> 0;
            case POP2 -> -2;
            case IASTORE, FASTORE, BASTORE, CASTORE, SASTORE, LCMP, DCMPL, DCMPG -> -3;
            case LASTORE, DASTORE -> -4;
            default -> opcode <= FCONST_2 ? 1 : -1;
        };
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        frame.grow(opcode == NEWARRAY ? 0 : 1);
    }

    @Override
    public void visitLdcInsn(Object constant) {
        frame.grow(constant instanceof Long || constant instanceof Double ? 2 : 1);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode != CHECKCAST) {
            frame.grow(opcode == NEW ? 0 : -1);
            frame.grow(1);
        }
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        frame.grow(1 - dimensions);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        frame.grow(opcode == GOTO ? 0 : opcode >= IF_ICMPEQ && opcode <= IF_ACMPNE ? -2 : -1);
        jump(target);
        if (opcode == GOTO) {
            leave();
        }
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... cases) {
        frame.grow(-1);
        List.of(cases).forEach(this::jump);
        jump(otherwise);
        leave();
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] cases) {
        visitTableSwitchInsn(0, 0, otherwise, cases);
    }

    @Override
    public void visitLabel(Label label) {
        Frame arriving = targets.get(label);
        if (arriving != null) {
            frame = reachable ? frame.or(arriving) : arriving;
        }
        reachable = true;
    }

    private void jump(Label target) {
        targets.merge(target, frame.copy(), Frame::or);
    }

    private void leave() {
        frame.clearStack();
        reachable = false;
    }
}
