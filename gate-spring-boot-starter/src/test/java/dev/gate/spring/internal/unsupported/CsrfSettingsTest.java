package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;

class CsrfSettingsTest {

    @Test
    void readsWhatTheFilterWasGiven() {
        var given = new CsrfSettings(
                request -> false, new CookieCsrfTokenRepository(), new CsrfTokenRequestAttributeHandler());
        var filter = new CsrfFilter(given.repository());
        filter.setRequireCsrfProtectionMatcher(given.matcher());
        filter.setRequestHandler(given.handler());

        assertThat(CsrfSettings.of(filter)).isEqualTo(given);
    }

    @Test
    void readsTheFiltersDefaults() {
        CsrfSettings settings = CsrfSettings.of(new CsrfFilter(new CookieCsrfTokenRepository()));

        assertThat(settings.matcher()).isSameAs(CsrfFilter.DEFAULT_CSRF_MATCHER);
    }
}
