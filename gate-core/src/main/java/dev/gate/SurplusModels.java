package dev.gate;

import dev.gate.internal.names.Names;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Warns, once for each rule, of models that a check passes and its rule never sees. Usually an array was spread. */
final class SurplusModels {

    private static final Logger LOG = System.getLogger(Gate.class.getName());

    private final Set<Rule> reported = ConcurrentHashMap.newKeySet();

    /** Hears of the arguments of a check, which the rule gets from {@code offset} on. */
    void notice(Rule rule, @Nullable Object[] arguments, int offset) {
        Class<?> model = rule.modelType();
        if (offset > 0 || model == null) {
            return;
        }
        for (int i = Math.max(1, rule.argumentTypes().size()); i < arguments.length; i++) {
            if (model.isInstance(arguments[i]) && reported.add(rule)) {
                LOG.log(
                        Level.WARNING,
                        "A check of " + Names.quote(rule.ability()) + " was given more instances of " + Names.of(model)
                                + " than its rule at " + rule.declaredAt() + " takes, and the rule did not check the "
                                + "surplus. To check several models, call authorizeEach(ability, models).");
            }
        }
    }
}
