package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Takes whatever the application's own chain has authenticated. */
public final class ContextGuard extends NamedGuard {

    public ContextGuard(GuardDefinition definition) {
        super(definition);
    }

    @Override
    protected @Nullable Authentication loginOnOtherChain(ActiveChain chain) {
        Authentication login = chain.guard() == null ? thread().contexts().login() : null;
        String madeBy = GuardLogin.guardOf(login);
        return madeBy == null || madeBy.equals(name()) ? login : null;
    }

    @Override
    protected boolean takesLoginsOfNoGuard() {
        return true;
    }
}
