package dev.gate.spring.internal.guard;

import dev.gate.internal.tokens.Ceiling;
import dev.gate.internal.tokens.Ceilings;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The logins of an application with a token table. Only its checks have the step that looks at a token's abilities. */
final class LimitedLogins extends GuardLogins implements Ceilings {

    LimitedLogins(GuardRegistry guards) {
        super(guards);
    }

    @Override
    public @Nullable Ceiling ofLogin(Object login) {
        ApiToken token = GuardLogin.tokenOf(login instanceof GuardLogin ? login : replacedBy(login));
        if (token == null) {
            token = GuardLogin.tokenOf(ranFrom(login));
        }
        return token == null ? null : new Ceiling(token.abilities());
    }

    /** The login by token from which its own user has come to this one, through {@code runAs}. */
    private @Nullable GuardLogin ranFrom(Object login) {
        List<GuardLogin> behind = guards.tokensBehind(login);
        Object user = behind.isEmpty() ? null : user(login);
        return behind.stream()
                .filter(original -> user != null && isOf(user, original))
                .findFirst()
                .orElse(null);
    }

    /** A filter that gives the token's user more authorities makes a login of its own, which keeps the ceiling. */
    private @Nullable GuardLogin replacedBy(Object login) {
        NamedGuard guard = guards.current();
        if (!guard.hasTokenTable() || !(guard.limitingLogin() instanceof GuardLogin original)) {
            return null;
        }
        Object user = user(login);
        return user != null && isOf(user, original) ? original : null;
    }

    @Override
    public List<Ceiling> onThread(Object user) {
        return guards.tokenLogins().stream()
                .filter(login -> isOf(user, login))
                .map(login -> Objects.requireNonNull(ofLogin(login)))
                .toList();
    }

    /** The application may have loaded the user anew, so the id tells. */
    private boolean isOf(Object user, GuardLogin login) {
        Object own = login.account().user();
        if (user.equals(own)) {
            return true;
        }
        UserProvider provider =
                guards.guard(login.guard()).definition().provider().provider();
        return provider.userType().isInstance(user)
                && provider.idOf(user)
                        .map(Object::toString)
                        .filter(login.account().id().toString()::equals)
                        .isPresent();
    }
}
