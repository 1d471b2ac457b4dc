package dev.gate.internal.callers;

import dev.gate.Logins;
import dev.gate.internal.arguments.Proxies;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the caller of a check, and keeps it at hand for the checks that its rules make. */
public final class Callers {

    private final Logins logins;
    private final Proxies proxies;

    @SuppressWarnings("ThreadLocalUsage") // One for each gate: another gate's check is not nested in this one's.
    private final ThreadLocal<CurrentCaller> current;

    public Callers(Logins logins, Supplier<? extends Supplier<?>> threadLogin, Proxies proxies) {
        this.current = ThreadLocal.withInitial(() -> new CurrentCaller(threadLogin));
        this.logins = logins;
        this.proxies = proxies;
    }

    public CurrentCaller current() {
        return current.get();
    }

    /**
     * The guard's user. With no guard named, a nested check has the caller of the outer one, but only while the thread's
     * login is unchanged: a rule that waits for a future may find its thread running the callbacks of other users.
     */
    public Caller resolve(CurrentCaller thread, @Nullable String guard) {
        Caller last = thread.last();
        Caller outer = guard == null && thread.isInCheck() ? last : null;
        if (outer != null && thread.isHeldForAnother()) {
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

    public Caller of(@Nullable Object userOrLogin) {
        if (userOrLogin != null && logins.loginType().isInstance(userOrLogin)) {
            return new Caller(proxies.unwrap(logins.user(userOrLogin)), userOrLogin, null, null);
        }
        return new Caller(proxies.unwrap(userOrLogin), null, null, null);
    }

    public String known(String guard) {
        return Objects.requireNonNullElse(logins.guardName(Objects.requireNonNull(guard, "guard")), guard);
    }
}
