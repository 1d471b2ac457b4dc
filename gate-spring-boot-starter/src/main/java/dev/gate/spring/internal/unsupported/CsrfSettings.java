package dev.gate.spring.internal.unsupported;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * The settings of a chain's {@link CsrfFilter}, read from its private fields. Neither the filter nor its configurer has
 * getters, and a request that the filter ignores is as exposed as one on a chain with no filter.
 *
 * @param matcher matches the requests that need a token
 */
public record CsrfSettings(RequestMatcher matcher, CsrfTokenRepository repository, CsrfTokenRequestHandler handler) {

    public static CsrfSettings of(CsrfFilter filter) {
        return new CsrfSettings(
                (RequestMatcher) PrivateFields.required(filter, "requireCsrfProtectionMatcher"),
                (CsrfTokenRepository) PrivateFields.required(filter, "tokenRepository"),
                (CsrfTokenRequestHandler) PrivateFields.required(filter, "requestHandler"));
    }

    /** Whether a POST like this request would need a CSRF token. */
    public boolean protects(HttpServletRequest request) {
        return matcher.matches(new HttpServletRequestWrapper(request) {
            @Override
            public String getMethod() {
                return "POST";
            }
        });
    }

    /** The repository that the filter will get, which cannot be changed once the filter is built. */
    public static CsrfTokenRepository repositoryOf(CsrfConfigurer<?> configurer) {
        return (CsrfTokenRepository) PrivateFields.required(configurer, "csrfTokenRepository");
    }
}
