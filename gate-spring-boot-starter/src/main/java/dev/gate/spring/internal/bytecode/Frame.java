package dev.gate.spring.internal.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which local variables, and which slots of the operand stack, may hold the object that is being followed. */
final class Frame {

    private final Set<Integer> variables;
    private final List<Boolean> stack = new ArrayList<>();

    Frame(Set<Integer> variables) {
        this.variables = new HashSet<>(variables);
    }

    void push(boolean self) {
        stack.add(self);
    }

    /** Adds slots that hold something else, or takes slots away. */
    void grow(int slots) {
        if (slots < 0) {
            pop(-slots);
        } else {
            stack.addAll(Collections.nCopies(slots, false));
        }
    }

    /** Returns which of the slots held the object, counted from the deepest. */
    Set<Integer> pop(int slots) {
        Set<Integer> self = new HashSet<>();
        // An exception handler begins with a slot that nothing here has pushed.
        for (int i = slots - 1; i >= 0 && !stack.isEmpty(); i--) {
            if (stack.remove(stack.size() - 1)) {
                self.add(i);
            }
        }
        return self;
    }

    /** Copies the top slots to below themselves and as many further ones. */
    void duplicate(int slots, int further) {
        int top = stack.size();
        if (top >= slots + further) {
            stack.addAll(top - slots - further, List.copyOf(stack.subList(top - slots, top)));
        }
    }

    void load(int variable) {
        push(variables.contains(variable));
    }

    void store(int variable) {
        if (pop(1).isEmpty()) {
            variables.remove(variable);
        } else {
            variables.add(variable);
        }
    }

    void clearStack() {
        stack.clear();
    }

    Frame copy() {
        Frame copy = new Frame(variables);
        copy.stack.addAll(stack);
        return copy;
    }

    /** The frame where two ways through the code meet. */
    Frame or(Frame other) {
        Frame both = copy();
        both.variables.addAll(other.variables);
        for (int i = 0; i < Math.min(stack.size(), other.stack.size()); i++) {
            both.stack.set(i, stack.get(i) || other.stack.get(i));
        }
        return both;
    }
}
