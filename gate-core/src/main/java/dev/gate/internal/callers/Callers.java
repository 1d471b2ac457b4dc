package dev.gate.internal.callers;

import dev.gate.Logins;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.tokens.Ceiling;
import dev.gate.internal.tokens.Ceilings;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the caller of a check, and keeps it at hand for the checks that its rules make. */
public final class Callers {

    private final Logins logins;
    private final @Nullable Ceilings ceilings;
    private final Proxies proxies;

    @SuppressWarnings("ThreadLocalUsage") // One for each gate: another gate's check is not nested in this one's.
    private final ThreadLocal<CurrentCaller> current;

    public Callers(Logins logins, Supplier<? extends Supplier<?>> threadLogin, Proxies proxies) {
        this.current = ThreadLocal.withInitial(() -> new CurrentCaller(threadLogin));
        this.logins = logins;
        this.ceilings = logins instanceof Ceilings limited ? limited : null;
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
        return new Caller(proxies.unwrap(user), login, guard, logins, ceilingOf(login));
    }

    /** The caller keeps the ceiling that the user has on this thread, since its gate may be handed to another. */
    public Caller of(@Nullable Object userOrLogin) {
        Object login = logins.loginType().isInstance(userOrLogin) ? userOrLogin : null;
        Object user = proxies.unwrap(login != null ? logins.user(login) : userOrLogin);
        return new Caller(user, login, null, null, withThoseOnThread(ceilingOf(login), user));
    }

    /** Whether any login can have a ceiling. */
    public boolean haveCeilings() {
        return ceilings != null;
    }

    /** A gate that was made for a user earlier is also limited by the token under which it is asked now. */
    public List<Ceiling> ceilingsOf(Caller caller) {
        return caller.isFixed() ? withThoseOnThread(caller.ceilings(), caller.user()) : caller.ceilings();
    }

    private List<Ceiling> ceilingOf(@Nullable Object login) {
        Ceiling ceiling = ceilings == null || login == null ? null : ceilings.ofLogin(login);
        return ceiling == null ? List.of() : List.of(ceiling);
    }

    private List<Ceiling> withThoseOnThread(List<Ceiling> known, @Nullable Object user) {
        return ceilings == null || user == null
                ? known
                : Stream.concat(known.stream(), ceilings.onThread(user).stream())
                        .distinct()
                        .toList();
    }

    /** Whether another check has made the one that is under way. As in {@link #resolve}, the login must be unchanged. */
    public boolean isNested() {
        CurrentCaller thread = current();
        CurrentCaller.Outer outer = thread.enclosing();
        return outer != null && hasLoginOf(CurrentCaller.held(outer.caller()), outer.loginThen(), thread);
    }

    /** Whether a check or a scope is under way. As in {@link #resolve}, the login must be unchanged. */
    public boolean isAsking() {
        CurrentCaller thread = current();
        Caller caller = thread.isInCheck() ? thread.last() : null;
        if (caller == null) {
            return false;
        }
        // A guest's caller has no login, even where the thread has one that stands for no user.
        Object login = caller.isThreadsOwn() && caller.user() == null ? logins.login(null) : null;
        return (login != null && logins.user(login) == null) || hasLoginOf(caller, thread.loginThen(), thread);
    }

    private boolean hasLoginOf(Caller caller, @Nullable Supplier<?> loginThen, CurrentCaller thread) {
        return caller.isThreadsOwn() ? caller.login() == logins.login(null) : thread.hasLogin(loginThen);
    }

    /** Runs a part of the caller's check, so that the checks which that part makes can tell by {@link #isInside}. */
    public <R> R inside(Object part, Caller caller, Supplier<R> work) {
        CurrentCaller thread = current();
        thread.parts.add(new CurrentCaller.Part(part, caller, thread.loginThen()));
        try {
            return work.get();
        } finally {
            thread.parts.remove(thread.parts.size() - 1);
        }
    }

    /** Whether that part has made the check that is under way. As in {@link #resolve}, the login must be unchanged. */
    public boolean isInside(Object part) {
        CurrentCaller thread = current();
        for (CurrentCaller.Part open : thread.parts) {
            if (open.name().equals(part) && hasLoginOf(open.caller(), open.loginThen(), thread)) {
                return true;
            }
        }
        return false;
    }

    /** Equal for two runs of this code that see the same: the caller, and the parts that they are {@link #inside}. */
    public Object keyFor(Object code, Caller caller) {
        return List.of(
                code,
                caller,
                current().parts.stream().map(CurrentCaller.Part::name).toList());
    }

    public String known(String guard) {
        return Objects.requireNonNullElse(logins.guardName(Objects.requireNonNull(guard, "guard")), guard);
    }
}
