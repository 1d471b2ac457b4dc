package dev.gate.internal.callers;

import dev.gate.Logins;
import dev.gate.internal.tokens.Ceiling;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Whom a check is for. A guest has neither user nor login. */
public final class Caller {

    private final @Nullable Object user;
    private final @Nullable Object login;
    private final @Nullable String guard;
    private final @Nullable Logins guardNames;
    private final @Nullable Class<?> userClass;
    private final @Nullable Class<?> loginClass;
    private final List<Ceiling> ceilings;
    private final WeakReference<Caller> weakly = new WeakReference<>(this);

    // Kept, so that a check need not make one. Its fields are final, so threads may race for it.
    private @Nullable Caller pinned;

    /** With {@code guardNames}, the name of the current guard is looked up only if somebody asks for it. */
    Caller(
            @Nullable Object user,
            @Nullable Object login,
            @Nullable String guard,
            @Nullable Logins guardNames,
            List<Ceiling> ceilings) {
        this.ceilings = ceilings;
        this.user = user;
        this.login = user == null ? null : login;
        this.guard = guard;
        this.guardNames = guardNames;
        this.userClass = user == null ? null : user.getClass();
        this.loginClass = this.login == null ? null : this.login.getClass();
    }

    public @Nullable Object user() {
        return user;
    }

    public @Nullable Object login() {
        return login;
    }

    public @Nullable Class<?> userClass() {
        return userClass;
    }

    public @Nullable Class<?> loginClass() {
        return loginClass;
    }

    /** The user or else the login, whichever is of the type. */
    public @Nullable Object as(Class<?> type) {
        if (type.isInstance(user)) {
            return user;
        }
        return type.isInstance(login) ? login : null;
    }

    public @Nullable String guardName() {
        return guardNames == null ? guard : guardNames.guardName(guard);
    }

    /** Whether it is the user of the thread's current guard, and not one that was asked for by object or by guard. */
    boolean isThreadsOwn() {
        return guardNames != null && guard == null;
    }

    /** Whether a gate holds it for any thread and any time, and did not resolve it for this check. */
    boolean isFixed() {
        return guardNames == null;
    }

    /** The ceilings of the tokens that the user had when this caller was made. */
    List<Ceiling> ceilings() {
        return ceilings;
    }

    /** The same caller with a guard name that no longer depends on the thread. */
    public Caller pinned() {
        if (guardNames == null) {
            return this;
        }
        String name = guardName();
        Caller known = pinned;
        if (known == null || !Objects.equals(known.guard, name)) {
            known = new Caller(user, login, name, null, ceilings);
            pinned = known;
        }
        return known;
    }

    /** Whether resolving these anew would make a caller that cannot be told from this one. */
    boolean isResolved(@Nullable Object user, @Nullable Object login, @Nullable String guard) {
        return this.user == user
                && (user == null || this.login == login)
                && guardNames != null
                && (guard == null ? this.guard == null : guard.equals(this.guard));
    }

    WeakReference<Caller> weakly() {
        return weakly;
    }
}
