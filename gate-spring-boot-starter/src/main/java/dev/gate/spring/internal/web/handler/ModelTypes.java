package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.policies.RestrictedTypes;

/** Tells which types of parameters are models. */
public record ModelTypes(MethodChecks checks, ModelLoader loader, RestrictedTypes restricted) {

    /** Whether it is stored, or is known to rules and can be loaded. */
    boolean isModel(Class<?> type) {
        return !ModelLoader.isValue(type) && (loader.isStored(type) || (hasRules(type) && loader.canLoad(type)));
    }

    boolean hasRules(Class<?> type) {
        return checks.rules().isModel(type);
    }
}
