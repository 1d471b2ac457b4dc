package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.unsupported.CsrfSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;

/**
 * Fits a chain's CSRF protection to a session guard. All of it is in the filter's repository and handler, which a token
 * guard's {@code also} borrows.
 *
 * @param cookie null without {@code spa}
 */
record CsrfSetup(SessionTokens tokens, @Nullable XsrfCookie cookie)
        implements ObjectPostProcessor<CsrfFilter>, Ordered {

    /** After the application's settings. One that keeps its tokens outside the session is left as it is. */
    static void apply(HttpSecurity http, @Nullable XsrfCookie cookie) {
        CsrfConfigurer<?> csrf = http.getConfigurer(CsrfConfigurer.class);
        if (csrf != null && CsrfSettings.repositoryOf(csrf) instanceof HttpSessionCsrfTokenRepository sessions) {
            SessionTokens tokens = new SessionTokens(sessions);
            csrf.csrfTokenRepository(cookie == null ? tokens : cookie.beside(tokens));
            csrf.addObjectPostProcessor(new CsrfSetup(tokens, cookie));
        }
    }

    @Override
    public <F extends CsrfFilter> F postProcess(F filter) {
        CsrfTokenRequestHandler forms =
                tokens.savingForPages(CsrfSettings.of(filter).handler());
        filter.setRequestHandler(cookie == null ? forms : cookie.beside(forms));
        return filter;
    }

    /** Before those who note the filter's settings. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
