package dev.gate;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the caller of a check, and keeps it at hand for the checks that its rules make. */
final class Callers {

    private final Logins logins;
    private final Proxies proxies;

    @SuppressWarnings("ThreadLocalUsage") // One for each gate: another gate's check is not nested in this one's.
    private final ThreadLocal<Seat> seats;

    Callers(Logins logins, Supplier<? extends Supplier<?>> threadLogin, Proxies proxies) {
        this.seats = ThreadLocal.withInitial(() -> new Seat(threadLogin));
        this.logins = logins;
        this.proxies = proxies;
    }

    Seat seat() {
        return seats.get();
    }

    /**
     * The guard's user. With no guard named, a nested check has the caller of the outer one, but only while the thread's
     * login is unchanged: a rule that waits for a future may find its thread running the callbacks of other users.
     */
    Caller resolve(Seat seat, @Nullable String guard) {
        Caller last = seat.last();
        Caller outer = guard == null && seat.isTaken() ? last : null;
        if (outer != null && seat.isHeldForAnother()) {
            return outer;
        }
        Object login = logins.login(guard);
        if (outer != null && outer.isThreadsOwn() && outer.login() == login) {
            return outer;
        }
        Object user = login == null ? null : logins.user(login);
        // The last caller's user has been unwrapped, so one that is the same object is no proxy.
        return last != null && last.isResolved(user, login, guard) ? last : another(user, login, guard);
    }

    private Caller another(@Nullable Object user, @Nullable Object login, @Nullable String guard) {
        return new Caller(proxies.unwrap(user), login, guard, logins);
    }

    Caller of(@Nullable Object userOrLogin) {
        if (userOrLogin != null && logins.loginType().isInstance(userOrLogin)) {
            return new Caller(proxies.unwrap(logins.user(userOrLogin)), userOrLogin, null, null);
        }
        return new Caller(proxies.unwrap(userOrLogin), null, null, null);
    }

    String known(String guard) {
        return Objects.requireNonNullElse(logins.guardName(Objects.requireNonNull(guard, "guard")), guard);
    }
}
