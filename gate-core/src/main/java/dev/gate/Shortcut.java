package dev.gate;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that is left of a check of one model when no veto, hook, proxy or ownership has a say in it: one call, with no
 * allocation. It holds for one spelling of the ability, one class of model and one class of user.
 *
 * @param rule null if the check needs all its steps
 */
record Shortcut(
        String spelling,
        Class<?> model,
        Class<?> userClass,
        AbilityRules rules,
        @Nullable Callback rule,
        @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> call) {

    static Shortcut of(String spelling, AbilityRules rules, Class<?> model, Caller caller, Setup setup) {
        Object user = Objects.requireNonNull(caller.user());
        boolean plain = model != Class.class
                && !Containers.include(model)
                && !setup.proxies().includes(model)
                && setup.hooks().leaveAlone(model);
        Answerer answerer = plain ? rules.answerer(model) : null;
        Overloads.Group group =
                answerer != null && answerer.before() == null ? answerer.rules().forCaller(caller) : null;
        Callback only = group == null || group.callbacks().size() > 1
                ? null
                : group.callbacks().get(0);
        Callback rule = only != null && suffices(only, user, model) ? only : null;
        return new Shortcut(
                spelling,
                model,
                user.getClass(),
                rules,
                rule,
                rule == null ? null : rule.body().direct());
    }

    private static boolean suffices(Callback callback, Object user, Class<?> model) {
        Rule rule = Objects.requireNonNull(callback.rule());
        Class<?> userType = rule.userType();
        Class<?> modelType = rule.modelType();
        List<Class<?>> arguments = rule.argumentTypes();
        // A rule that takes the login was chosen by more than the user's class.
        return userType != null
                && userType.isInstance(user)
                && !rule.isOwned()
                && callback.reads() != Callback.Reads.CHECK
                && (modelType == null || modelType.isAssignableFrom(model))
                && (arguments.isEmpty()
                        || (arguments.size() == 1 && arguments.get(0).isAssignableFrom(model)));
    }
}
