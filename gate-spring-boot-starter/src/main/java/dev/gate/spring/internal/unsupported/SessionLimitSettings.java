package dev.gate.spring.internal.unsupported;

import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.web.authentication.session.ConcurrentSessionControlAuthenticationStrategy;
import org.springframework.security.web.authentication.session.SessionLimit;

/**
 * What a chain's {@code maximumSessions} was given, read from the private fields of its strategy. Neither the strategy nor
 * its configurer has getters, and the registry need not be a bean.
 */
public record SessionLimitSettings(SessionRegistry registry, SessionLimit limit, boolean preventsLogin) {

    public static SessionLimitSettings of(ConcurrentSessionControlAuthenticationStrategy strategy) {
        return new SessionLimitSettings(
                (SessionRegistry) PrivateFields.required(strategy, "sessionRegistry"),
                (SessionLimit) PrivateFields.required(strategy, "sessionLimit"),
                (Boolean) PrivateFields.required(strategy, "exceptionIfMaximumExceeded"));
    }
}
