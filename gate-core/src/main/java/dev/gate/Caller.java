package dev.gate;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Whom a check is for. A guest has neither user nor login. */
final class Caller {

    private final @Nullable Object user;
    private final @Nullable Object login;
    private final @Nullable String guard;
    private final @Nullable Logins guardNames;
    private final WeakReference<Caller> weakly = new WeakReference<>(this);

    /** With {@code guardNames}, the name of the current guard is looked up only if somebody asks for it. */
    Caller(@Nullable Object user, @Nullable Object login, @Nullable String guard, @Nullable Logins guardNames) {
        this.user = user;
        this.login = user == null ? null : login;
        this.guard = guard;
        this.guardNames = guardNames;
    }

    @Nullable
    Object user() {
        return user;
    }

    @Nullable
    Object login() {
        return login;
    }

    /** The user or else the login, whichever is of the type. */
    @Nullable
    Object as(Class<?> type) {
        if (type.isInstance(user)) {
            return user;
        }
        return type.isInstance(login) ? login : null;
    }

    @Nullable
    String guardName() {
        return guardNames == null ? guard : guardNames.guardName(guard);
    }

    /** Whether it is the user of the thread's current guard, and not one that was asked for by object or by guard. */
    boolean isThreadsOwn() {
        return guardNames != null && guard == null;
    }

    /** The same caller with a guard name that no longer depends on the thread. */
    Caller pinnedTo(@Nullable String guardName) {
        return new Caller(user, login, guardName, null);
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
