package dev.gate.spring.internal.guard;

import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** What all guards share. On a guard's own chain its login is the one in Spring Security's context. */
public abstract class NamedGuard implements Guard {

    private final GuardDefinition definition;

    protected NamedGuard(GuardDefinition definition) {
        this.definition = definition;
    }

    /** The login, or null for a guest. */
    public final @Nullable Authentication login() {
        ActiveChain chain = thread().chain();
        if (chain != null && !equals(chain.guard())) {
            return chain instanceof RunAs run ? run.loginOf(this) : loginOnOtherChain(chain);
        }
        Authentication login = thread().contexts().login();
        String madeBy = GuardLogin.guardOf(login);
        if (login == null || madeBy == null) {
            return chain != null || takesLoginsOfNoGuard() ? login : null;
        }
        if (madeBy.equals(name())) {
            return login;
        }
        return chain == null && login.getDetails() instanceof OtherLogins others
                ? others.byGuard().get(name())
                : null;
    }

    /** The login whose token limits the caller, even if the application has put a login of its own in its place. */
    protected @Nullable Authentication limitingLogin() {
        return login();
    }

    protected abstract @Nullable Authentication loginOnOtherChain(ActiveChain chain);

    /** Whether, outside any chain, a login that a job or a test has put into the context is this guard's. */
    protected boolean takesLoginsOfNoGuard() {
        return definition.isDefault();
    }

    /** The start-up checks that the guard's provider must pass. Each throws an {@link IllegalArgumentException}. */
    public List<Runnable> providerChecks() {
        return List.of();
    }

    /** Whether its tokens are rows of a table, and so have abilities. */
    public final boolean hasTokenTable() {
        return this instanceof TokenGuard && definition.settings().getTable() != null;
    }

    /** Throws an {@link IllegalArgumentException} if one application cannot have both guards. */
    public void verifyBeside(NamedGuard other) {}

    protected final CallingThread thread() {
        return definition.thread();
    }

    public final GuardDefinition definition() {
        return definition;
    }

    @Override
    public final String name() {
        return definition.name();
    }

    @Override
    public final Optional<Object> user() {
        return Optional.ofNullable(login()).map(thread().users()::userOf);
    }

    @Override
    public final Optional<Object> id() {
        Authentication login = login();
        if (login == null || thread().users().userOf(login) == null) {
            return Optional.empty();
        }
        return Optional.of(login instanceof GuardLogin own ? own.account().id() : login.getName());
    }

    @Override
    public final <T extends @Nullable Object> T callAs(Object user, Supplier<T> work) {
        return RunAs.<T>call(this, user, work);
    }

    @Override
    public final String toString() {
        return "guard " + name();
    }

    /** The details of a test's login. Outside a request, the other guards find their own test logins here. */
    public record OtherLogins(Map<String, GuardLogin> byGuard) {}
}
