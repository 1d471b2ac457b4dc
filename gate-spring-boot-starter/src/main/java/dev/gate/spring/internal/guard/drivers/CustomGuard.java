package dev.gate.spring.internal.guard.drivers;

import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.Scoping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.AuthenticationEntryPoint;

/** A guard of a driver that the application or a library added. */
final class CustomGuard extends RequestGuard {

    private final GuardDriver.Authenticator authenticator;

    private CustomGuard(GuardDefinition guard, GuardDriver.Authenticator authenticator) {
        super(guard);
        this.authenticator = authenticator;
    }

    static NamedGuard create(GuardDefinition guard, GuardDriver driver) {
        // Not every driver needs a provider, so a missing one is an error only when it is asked for.
        Supplier<UserProvider> provider = guard.settings().getProvider() != null
                ? guard.provider().source()
                : () -> guard.provider().provider();
        return new CustomGuard(guard, driver.create(guard.name(), guard.settings(), provider));
    }

    @Override
    protected @Nullable Authentication authenticate(HttpServletRequest request) {
        return Scoping.readingAll(() -> authenticator.authenticate(request))
                .filter(GuardLogin::isActive)
                .map(account -> GuardLogin.of(name(), account, List.of()))
                .orElse(null);
    }

    @Override
    protected boolean needsCsrfProtection() {
        return authenticator.needsCsrfProtection();
    }

    @Override
    protected AuthenticationEntryPoint entryPoint() {
        return (request, response, reason) -> authenticator.challenge(request, response);
    }

    @Override
    protected void configure(HttpSecurity http) throws Exception {
        configureStateless(http);
    }
}
