package dev.gate.spring.internal.guard;

import dev.gate.spring.guard.Guard;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** What all guards share: on its own chain a guard's login is Spring Security's, and elsewhere it is its own affair. */
public abstract class NamedGuard implements Guard {

    private final String name;
    private final boolean isDefault;
    private final CallingThread thread;

    protected NamedGuard(String name, boolean isDefault, CallingThread thread) {
        this.name = name;
        this.isDefault = isDefault;
        this.thread = thread;
    }

    /** The login, or null for a guest. */
    public final @Nullable Authentication login() {
        ActiveChain visit = thread.chain();
        if (visit != null && !equals(visit.guard())) {
            return loginOnOtherChain(visit);
        }
        Authentication held = thread.contexts().login();
        if (held instanceof GuardLogin login) {
            if (login.guard().equals(name)) {
                return held;
            }
            return visit == null && login.getDetails() instanceof OtherLogins others
                    ? others.byGuard().get(name)
                    : null;
        }
        return visit != null || takesLoginsOfNoGuard() ? held : null;
    }

    protected abstract @Nullable Authentication loginOnOtherChain(ActiveChain visit);

    /** Whether, outside any chain, a login that a job or a test has put into the context is this guard's. */
    protected boolean takesLoginsOfNoGuard() {
        return isDefault;
    }

    protected final CallingThread thread() {
        return thread;
    }

    public final boolean isDefault() {
        return isDefault;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Optional<Object> user() {
        return Optional.ofNullable(login()).map(thread.users()::userOf);
    }

    @Override
    public final Optional<Object> id() {
        Authentication login = login();
        if (login == null || thread.users().userOf(login) == null) {
            return Optional.empty();
        }
        return Optional.of(login instanceof GuardLogin own ? own.account().id() : login.getName());
    }

    @Override
    public final String toString() {
        return "guard " + name;
    }
}
