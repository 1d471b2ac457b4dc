package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.security.core.session.SessionRegistryImpl;
import org.springframework.security.web.authentication.session.ConcurrentSessionControlAuthenticationStrategy;

class SessionLimitSettingsTest {

    @Test
    void readsWhatTheStrategyWasGiven() {
        var given = new SessionLimitSettings(new SessionRegistryImpl(), login -> 3, true);
        var strategy = new ConcurrentSessionControlAuthenticationStrategy(given.registry());
        strategy.setMaximumSessions(given.limit());
        strategy.setExceptionIfMaximumExceeded(true);

        assertThat(SessionLimitSettings.of(strategy)).isEqualTo(given);
    }
}
