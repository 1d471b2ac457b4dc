package dev.gate.internal.rules;

import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The callbacks of one name. The most specific user type picks among them first, then the argument types. */
public final class Overloads {

    private final List<Callback> all;
    private final List<Group> byUserType = new ArrayList<>();
    private final @Nullable Group forEverybody;
    private final @Nullable Group forGuests;

    /** Rejects, with an {@link IllegalArgumentException}, callbacks that no check could tell apart. */
    public Overloads(List<Callback> callbacks, Class<?> loginType) {
        this.all = List.copyOf(callbacks);
        Map<Class<?>, List<Callback>> typed = new LinkedHashMap<>();
        List<Callback> untyped = new ArrayList<>();
        for (Callback callback : callbacks) {
            Class<?> userType = callback.signature().userType();
            (userType == null ? untyped : typed.computeIfAbsent(userType, type -> new ArrayList<>())).add(callback);
        }
        typed.forEach((userType, ofType) -> byUserType.add(new Group(userType, ofType)));
        byUserType.sort(Comparator.comparingLong(group -> -supertypes(group.userType, typed.keySet())));
        this.forEverybody = untyped.isEmpty() ? null : new Group(Object.class, untyped);
        Group guests = guestsAmong(type -> !loginType.isAssignableFrom(type));
        guests = guests != null ? guests : guestsAmong(loginType::isAssignableFrom);
        this.forGuests = guests != null ? guests : forEverybody;
    }

    private static long supertypes(Class<?> type, Set<Class<?>> among) {
        return among.stream().filter(other -> other.isAssignableFrom(type)).count();
    }

    private @Nullable Group guestsAmong(Predicate<Class<?>> userTypes) {
        return mostSpecific(
                group -> userTypes.test(group.userType) && group.admitsGuests(),
                rivals -> new IllegalArgumentException(
                        rivals + " tie for a guest: each would answer. Keep @Nullable on the user of only one."));
    }

    public List<Callback> all() {
        return all;
    }

    /** The callbacks for the caller's most specific type, or null when none takes the caller. */
    public @Nullable Group forCaller(Caller caller) {
        Object user = caller.user();
        if (user == null) {
            return forGuests;
        }
        Object login = caller.login();
        Group group = forUser(user);
        group = group != null || login == null ? group : forUser(login);
        return group != null ? group : forEverybody;
    }

    private @Nullable Group forUser(Object user) {
        return mostSpecific(
                group -> group.userType.isInstance(user),
                rivals -> new TieException(rivals + " tie for a user of type " + Names.of(user.getClass())
                        + ". Add an overload for that type."));
    }

    private @Nullable Group mostSpecific(Predicate<Group> fitting, Function<String, RuntimeException> tie) {
        Group best = null;
        for (Group group : byUserType) {
            if (!fitting.test(group)) {
                continue;
            }
            if (best == null) {
                best = group;
            } else if (!group.userType.isAssignableFrom(best.userType)) {
                throw tie.apply(best + " and " + group);
            }
        }
        return best;
    }

    @Override
    public String toString() {
        return sources(all);
    }

    private static String sources(List<Callback> callbacks) {
        return callbacks.stream().map(Callback::source).collect(Collectors.joining(", "));
    }

    /** The callbacks for one user type. */
    public record Group(Class<?> userType, List<Callback> callbacks) {

        public Group {
            int taken = callbacks.get(0).signature().argumentTypes().size();
            for (Callback callback : callbacks) {
                // Otherwise a forgotten argument would quietly pick the shorter rule.
                if (callback.signature().argumentTypes().size() != taken) {
                    throw new IllegalArgumentException(sources(callbacks)
                            + " are overloads for one user type, so they must take equally many arguments. Add the "
                            + "missing parameters, or rename one method.");
                }
            }
        }

        private boolean admitsGuests() {
            for (Callback callback : callbacks) {
                if (callback.signature().admitsGuests()) {
                    return true;
                }
            }
            return false;
        }

        /** The most specific callback that takes arguments of these classes, or null when none does. */
        public @Nullable Callback forArguments(List<Class<?>> given) {
            List<Callback> fitting = callbacks.stream()
                    .filter(callback -> callback.signature().fits(given))
                    .toList();
            Callback best = fitting.stream()
                    .reduce((one, next) -> next.signature().isAsSpecificAs(one.signature()) ? next : one)
                    .orElse(null);
            for (Callback rival : fitting) {
                if (best != null && !rival.equals(best) && !isMoreSpecific(best.signature(), rival.signature())) {
                    String types = given.stream()
                            .map(type -> type == Void.class ? "null" : Names.of(type))
                            .collect(Collectors.joining(", "));
                    throw new TieException(best.source() + " and " + rival.source() + " tie for (" + types
                            + "). Add an overload for these types.");
                }
            }
            return best;
        }

        private static boolean isMoreSpecific(Signature one, Signature other) {
            return one.isAsSpecificAs(other) && !other.isAsSpecificAs(one);
        }

        @Override
        public String toString() {
            return sources(callbacks);
        }
    }
}
