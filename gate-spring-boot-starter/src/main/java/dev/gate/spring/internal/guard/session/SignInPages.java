package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.unsupported.FormLoginUrls;
import dev.gate.spring.internal.unsupported.SignInHandlers;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.FormLoginConfigurer;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.DefaultRedirectStrategy;
import org.springframework.security.web.RedirectStrategy;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.HttpMessageConverterAuthenticationSuccessHandler;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;
import org.springframework.security.web.savedrequest.NullRequestCache;
import org.springframework.security.web.savedrequest.SavedRequest;
import org.springframework.security.web.savedrequest.SimpleSavedRequest;
import org.springframework.security.web.util.UrlUtils;

/** Leads Spring Security's other ways to sign in to the guard's pages. By themselves they know only {@code /login}. */
final class SignInPages extends AbstractHttpConfigurer<SignInPages, HttpSecurity> {

    private final RedirectStrategy redirects = new DefaultRedirectStrategy();
    private final SessionGuard guard;
    private final AuthenticationEntryPoint entryPoint;
    private final @Nullable String page;
    private final boolean generated;

    /** After the application's settings, which may have moved the form. */
    SignInPages(SessionGuard guard, LoginForm form, HttpSecurity http) {
        String configured = form.openPaths().stream().findFirst().orElse(null);
        FormLoginConfigurer<?> actual = http.getConfigurer(FormLoginConfigurer.class);
        this.guard = guard;
        this.entryPoint = form.entryPoint();
        this.page = actual == null ? configured : FormLoginUrls.of(actual).page();
        this.generated = form.hasGeneratedPage() && page != null && page.equals(configured);
    }

    /** Runs after theirs, each of which moves the generated page to /login, or draws it over the application's own. */
    @Override
    public void init(HttpSecurity http) {
        DefaultLoginPageGeneratingFilter generator = http.getSharedObject(DefaultLoginPageGeneratingFilter.class);
        if (generator == null || page == null) {
            return;
        }
        if (generated) {
            generator.setLoginPageUrl(page);
            generator.setFailureUrl(page + "?error");
            generator.setLogoutSuccessUrl(page + "?logout");
        } else {
            generator.setOauth2LoginEnabled(false);
            generator.setSaml2LoginEnabled(false);
            generator.setOneTimeTokenEnabled(false);
        }
    }

    /** Replaces the handlers that the application has left as they were. */
    void applyTo(AbstractAuthenticationProcessingFilter filter) {
        SignInHandlers handlers = SignInHandlers.of(filter);
        if (handlers.hasStockSuccess()) {
            filter.setAuthenticationSuccessHandler(
                    (request, response, identity) -> redirects.sendRedirect(request, response, guard.intended()));
        } else if (handlers.success() instanceof HttpMessageConverterAuthenticationSuccessHandler json) {
            json.setRequestCache(new Intended());
        }
        if (handlers.hasStockFailure()) {
            filter.setAuthenticationFailureHandler(this::refuse);
        }
    }

    void refuse(HttpServletRequest request, HttpServletResponse response, AuthenticationException reason)
            throws IOException, ServletException {
        if (page == null || Requester.isScript(request)) {
            entryPoint.commence(request, response, reason);
        } else {
            redirects.sendRedirect(request, response, page + "?error");
        }
    }

    /** Tells a passkey's script where to go on to. */
    private final class Intended extends NullRequestCache {

        @Override
        public SavedRequest getRequest(HttpServletRequest request, HttpServletResponse response) {
            String url = guard.intended();
            return new SimpleSavedRequest(UrlUtils.isAbsoluteUrl(url) ? url : request.getContextPath() + url);
        }
    }
}
