package dev.gate.internal.rules;

import java.util.AbstractList;
import java.util.List;

/** The types of a rule's arguments, of which the last have defaults. A list, since that is all that a Rule shows of them. */
final class ArgumentTypes extends AbstractList<Class<?>> {

    private final List<Class<?>> all;
    private final int required;

    ArgumentTypes(List<Class<?>> all, int required) {
        this.all = List.copyOf(all);
        this.required = required;
    }

    /** How many of these a check must pass. */
    static int required(List<Class<?>> types) {
        return types instanceof ArgumentTypes some ? some.required : types.size();
    }

    @Override
    public Class<?> get(int index) {
        return all.get(index);
    }

    @Override
    public int size() {
        return all.size();
    }
}
