package dev.gate;

import dev.gate.internal.names.Names;
import dev.gate.internal.rules.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a policy method or a defined ability, as {@link Gate#rules()} lists it. */
public final class Rule {

    private final String ability;
    private final Signature signature;
    private final @Nullable Class<?> policyType;
    private final @Nullable Class<?> modelType;
    private final String declaredAt;
    private final boolean owned;
    private final boolean conditional;

    Rule(
            String ability,
            Signature signature,
            @Nullable Class<?> policyType,
            @Nullable Class<?> modelType,
            String declaredAt,
            boolean owned,
            boolean conditional) {
        this.ability = ability;
        this.signature = signature;
        this.policyType = policyType;
        this.modelType = modelType;
        this.declaredAt = declaredAt;
        this.owned = owned;
        this.conditional = conditional;
    }

    /** The ability, in camel case. */
    public String ability() {
        return ability;
    }

    /** The type of user that it runs for; {@code null} when it runs for everybody. */
    public @Nullable Class<?> userType() {
        return signature.userType();
    }

    /** Whether it runs for a guest. */
    public boolean admitsGuests() {
        return signature.admitsGuests();
    }

    /** The model of its policy, or the first argument of a defined ability; {@code null} when there is none. */
    public @Nullable Class<?> modelType() {
        return modelType;
    }

    /** The types of the arguments that it takes after the user, with primitives boxed. */
    public List<Class<?>> argumentTypes() {
        return signature.argumentTypes();
    }

    /** Whether the user must own the model. */
    public boolean isOwned() {
        return owned;
    }

    /** Whether it denies unless the first argument is an instance of its model, as ownership and conditions do. */
    public boolean needsInstance() {
        return owned || conditional;
    }

    boolean isConditional() {
        return conditional;
    }

    /** The class of its policy; {@code null} for a defined ability. */
    public @Nullable Class<?> policyType() {
        return policyType;
    }

    /** The method, or the line that defined it. */
    public String declaredAt() {
        return declaredAt;
    }

    @Override
    public String toString() {
        return ability + (modelType == null ? "" : " on " + Names.of(modelType)) + " at " + declaredAt;
    }
}
