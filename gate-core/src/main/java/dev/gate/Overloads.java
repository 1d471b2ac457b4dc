package dev.gate;

import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The callbacks of one name. The most specific user type picks among them first, then the argument types. */
final class Overloads {

    private final List<Callback> all;
    private final Group[] byUserType;
    private final @Nullable Group forEverybody;
    private final @Nullable Group forGuests;

    /** Rejects, with an {@link IllegalArgumentException}, callbacks that no check could tell apart. */
    Overloads(List<Callback> callbacks, Class<?> loginType) {
        this.all = List.copyOf(callbacks);
        Map<Class<?>, List<Callback>> typed = new LinkedHashMap<>();
        List<Callback> untyped = new ArrayList<>();
        for (Callback callback : callbacks) {
            Class<?> userType = callback.signature().userType();
            (userType == null ? untyped : typed.computeIfAbsent(userType, type -> new ArrayList<>())).add(callback);
        }
        this.byUserType = typed.entrySet().stream()
                .map(entry -> new Group(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(group -> -supertypes(group.userType, typed.keySet())))
                .toArray(Group[]::new);
        this.forEverybody = untyped.isEmpty() ? null : new Group(Object.class, untyped);
        Group guests = guestsAmong(byUserType, type -> !loginType.isAssignableFrom(type));
        guests = guests != null ? guests : guestsAmong(byUserType, loginType::isAssignableFrom);
        this.forGuests = guests != null ? guests : forEverybody;
    }

    private static long supertypes(Class<?> type, Set<Class<?>> among) {
        return among.stream().filter(other -> other.isAssignableFrom(type)).count();
    }

    private static @Nullable Group guestsAmong(Group[] groups, Predicate<Class<?>> userTypes) {
        Group best = null;
        for (Group group : groups) {
            if (!userTypes.test(group.userType) || !group.admitsGuests()) {
                continue;
            }
            if (best == null) {
                best = group;
            } else if (!group.userType.isAssignableFrom(best.userType)) {
                throw new IllegalArgumentException(
                        best + " and " + group + " tie for a guest. Keep @Nullable on the user of only one.");
            }
        }
        return best;
    }

    List<Callback> all() {
        return all;
    }

    /** The callbacks for the caller's most specific type, or null when none takes the caller. */
    @Nullable
    Group forCaller(Caller caller) {
        Object user = caller.user();
        if (user == null) {
            return forGuests;
        }
        Group group = mostSpecific(user);
        if (group == null) {
            group = mostSpecific(caller.login());
        }
        return group != null ? group : forEverybody;
    }

    boolean takes(Caller caller) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).signature().accepts(caller)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Group mostSpecific(@Nullable Object user) {
        Group best = null;
        for (Group group : byUserType) {
            if (user == null || !group.userType.isInstance(user)) {
                continue;
            }
            if (best == null) {
                best = group;
            } else if (!group.userType.isAssignableFrom(best.userType)) {
                throw new IllegalStateException(best + " and " + group + " tie for a user of type "
                        + Names.of(user.getClass()) + ". Add an overload for that type.");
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
    static final class Group {

        private final Class<?> userType;
        private final Callback[] callbacks;

        private Group(Class<?> userType, List<Callback> callbacks) {
            this.userType = userType;
            this.callbacks = callbacks.toArray(Callback[]::new);
            // Otherwise a forgotten argument would quietly pick the shorter rule.
            if (callbacks.stream()
                            .map(c -> c.signature().argumentTypes().size())
                            .distinct()
                            .count()
                    > 1) {
                throw new IllegalArgumentException(sources(callbacks)
                        + " are overloads for one user type, so they must take equally many arguments.");
            }
        }

        List<Callback> callbacks() {
            return List.of(callbacks);
        }

        private boolean admitsGuests() {
            return Stream.of(callbacks)
                    .anyMatch(callback -> callback.signature().admitsGuests());
        }

        /** The most specific callback that takes the arguments, or null when none does. */
        @Nullable
        Callback forArguments(@Nullable Object[] arguments, int offset) {
            if (callbacks.length == 1) {
                return callbacks[0].signature().fits(arguments, offset) ? callbacks[0] : null;
            }
            Callback best = null;
            for (Callback callback : callbacks) {
                if (callback.signature().fits(arguments, offset)
                        && (best == null || callback.signature().isAsSpecificAs(best.signature()))) {
                    best = callback;
                }
            }
            for (Callback rival : callbacks) {
                if (best != null && !rival.equals(best) && rival.signature().fits(arguments, offset)) {
                    requireMoreSpecific(best, rival, arguments, offset);
                }
            }
            return best;
        }

        private static void requireMoreSpecific(
                Callback best, Callback rival, @Nullable Object[] arguments, int offset) {
            if (!best.signature().isAsSpecificAs(rival.signature())
                    || rival.signature().isAsSpecificAs(best.signature())) {
                throw new IllegalStateException(best.source() + " and " + rival.source() + " tie for "
                        + Arguments.describe(arguments, offset) + ". Add an overload for these types.");
            }
        }

        @Override
        public String toString() {
            return sources(callbacks());
        }
    }
}
