package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.identity.GuardLogin;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.AuthenticationEntryPoint;

/** A guard of a driver that the application or a library added. */
public final class DriverGuard extends RequestGuard {

    private final GuardDriver.Authenticator authenticator;

    public DriverGuard(
            String name,
            boolean isDefault,
            CallingThread thread,
            GuardPaths paths,
            GuardDriver.Authenticator authenticator) {
        super(name, isDefault, thread, paths);
        this.authenticator = authenticator;
    }

    @Override
    protected @Nullable Authentication authenticate(HttpServletRequest request) {
        return authenticator
                .authenticate(request)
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
