package dev.gate.internal.rules;

import dev.gate.Rule;
import org.jspecify.annotations.Nullable;

/**
 * What answers one ability for a model: a policy's methods of that name, or the defined rules.
 *
 * @param before the policy's {@code before}, if it has one
 */
public record RuleSet(@Nullable Overloads before, Overloads rules) {

    /** One of the rules. They all have the same policy, or none. */
    public Rule first() {
        return rules.all().get(0).requiredRule();
    }

    public boolean isPolicy() {
        return first().policyType() != null;
    }
}
