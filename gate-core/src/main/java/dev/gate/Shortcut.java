package dev.gate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is left of a check of one model when no veto, hook, proxy or ownership has a say in it: one call, with no
 * allocation. It holds for one class of user and one class of model.
 */
record Shortcut(Class<?> userClass, @Nullable Callback rule) {

    /** With no rule if the check needs all its steps. */
    static Shortcut of(AbilityRules rules, Class<?> model, Caller caller, Setup setup) {
        Object user = Objects.requireNonNull(caller.user());
        boolean plain = model != Class.class
                && !setup.proxies().includes(model)
                && setup.hooks().leaveAlone(model);
        Answerer answerer = plain ? rules.answerer(model) : null;
        Overloads.Group group =
                answerer != null && answerer.before() == null ? answerer.rules().forCaller(caller) : null;
        Callback only = group == null || group.callbacks().size() > 1
                ? null
                : group.callbacks().get(0);
        return new Shortcut(user.getClass(), only != null && suffices(only, user, model) ? only : null);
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

    Decision decide(Caller caller, @Nullable Object[] arguments, Decision defaultDenial) {
        Object answer = Objects.requireNonNull(rule).body().answer(caller.user(), arguments, 0, null);
        Decision opinion = Callback.opinion(answer, arguments[0], defaultDenial);
        return opinion != null ? opinion : defaultDenial;
    }
}
