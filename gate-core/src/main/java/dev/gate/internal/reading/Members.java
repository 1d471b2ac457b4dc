package dev.gate.internal.reading;

import dev.gate.ValueSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operands of a comparison with a set. They are read only if somebody asks for them, and then once. */
public final class Members {

    private final ValueSet<?> set;
    private @Nullable List<Object> values;

    public Members(ValueSet<?> set) {
        this.set = set;
    }

    public ValueSet<?> set() {
        return set;
    }

    public synchronized List<Object> values(UnaryOperator<Object> verified) {
        if (values == null) {
            values = set.values().stream().map(verified).toList();
        }
        return values;
    }
}
