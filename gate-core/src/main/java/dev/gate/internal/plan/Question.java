package dev.gate.internal.plan;

import dev.gate.internal.callers.Caller;
import dev.gate.internal.rules.RuleSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is made for. The plan will serve every caller whose user and login are of this caller's classes, so a step
 * may look at nothing else of the caller, and must not keep it.
 *
 * @param ability in camel case
 * @param modelType the first argument if it is a class, and else its class; null if it is null or there is none
 * @param types the class of each argument, with {@code Void} for null
 */
public record Question(
        GateConfig config,
        Caller caller,
        String ability,
        @Nullable Class<?> modelType,
        List<Class<?>> types) {

    /** Whether the first argument is the model's class, and not an instance. */
    public boolean isAboutClass() {
        return !types.isEmpty() && types.get(0) == Class.class;
    }

    /** The question for another ability on the first argument, with no further ones. */
    public Question ofModelAlone(String other) {
        return new Question(config, caller, other, modelType, List.of(types.get(0)));
    }

    /** What answers the ability for the model, or null if nothing does. Throws if policies tie. */
    public @Nullable RuleSet ruleSet() {
        return config.book().answering(ability, modelType);
    }
}
