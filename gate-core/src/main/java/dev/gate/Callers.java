package dev.gate;

import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the caller of a check, and keeps it at hand for the checks that its rules make. */
final class Callers {

    private final Logins logins;
    private final Proxies proxies;

    @SuppressWarnings("ThreadLocalUsage") // One for each gate: another gate's check is not nested in this one's.
    private final ThreadLocal<Seat> seats = ThreadLocal.withInitial(Seat::new);

    Callers(Logins logins, Proxies proxies) {
        this.logins = logins;
        this.proxies = proxies;
    }

    Seat seat() {
        return seats.get();
    }

    /** The caller of the check that is under way on this thread, unless a guard is named; else the guard's user. */
    Caller resolve(Seat seat, @Nullable String guard) {
        Caller last = seat.last.get();
        if (seat.taken && guard == null && last != null) {
            return last;
        }
        Object login = logins.login(guard);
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

    /**
     * A thread's place for the caller whose check is under way. The last caller stays after its check, so that the
     * next check for the same user allocates and stores nothing; weakly, so that an idle thread keeps nobody alive.
     */
    static final class Seat {

        private WeakReference<Caller> last = new WeakReference<>(null);
        private boolean taken;

        /** Seats the caller, and returns the one of the outer check, for {@link #leave}. */
        @Nullable
        Caller take(Caller caller) {
            Caller outer = taken ? last.get() : null;
            if (last != caller.weakly()) {
                last = caller.weakly();
            }
            taken = true;
            return outer;
        }

        void leave(@Nullable Caller outer) {
            if (outer == null) {
                taken = false;
            } else {
                last = outer.weakly();
            }
        }
    }
}
