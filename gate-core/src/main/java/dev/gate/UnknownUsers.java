package dev.gate;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warns, once for each class, of users whom no rule takes. Usually a login was never mapped to the domain's user. */
final class UnknownUsers {

    private static final Logger LOG = System.getLogger(Gate.class.getName());

    private final Set<Class<?>> seen = ConcurrentHashMap.newKeySet();
    private final Set<Class<?>> known = new LinkedHashSet<>();

    UnknownUsers(List<Rule> rules) {
        for (Rule rule : rules) {
            Class<?> type = rule.userType();
            if (type != null) {
                known.add(type);
            }
        }
    }

    /** Hears of a user whom the rules of one ability have skipped. */
    void skipped(Object user, Overloads rules) {
        Class<?> type = user.getClass();
        if (seen.contains(type) || !seen.add(type) || known.stream().anyMatch(taken -> taken.isInstance(user))) {
            return;
        }
        // Full names, since the framework's class and the application's are often both called User.
        LOG.log(
                Level.WARNING,
                "The user is a " + type.getName() + ", which no rule takes, so " + rules
                        + " was skipped and the check denied. Rules take "
                        + known.stream().map(Class::getName).toList()
                        + ". Have the user resolver, or in Spring a UserMapper bean, return one of those.");
    }
}
