package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.internal.guard.chains.OnBuilt;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.ExceptionHandlingConfigurer;
import org.springframework.security.config.annotation.web.configurers.LogoutConfigurer;
import org.springframework.security.web.DefaultRedirectStrategy;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.access.AccessDeniedHandlerImpl;
import org.springframework.security.web.authentication.logout.LogoutFilter;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.security.web.csrf.DeferredCsrfToken;
import org.springframework.security.web.csrf.MissingCsrfTokenException;
import org.springframework.security.web.util.UrlUtils;
import org.springframework.util.StringUtils;

/**
 * Answers a form whose CSRF token ended with its session: with the login page, where Spring Security would show 403.
 * The form has no effect, except that a remembered user's logout is carried out. She would otherwise see a login page
 * and leave the browser signed in.
 */
final class ExpiredForms implements AccessDeniedHandler {

    private static final String SIGNING_OUT = ExpiredForms.class.getName();

    private final SessionGuard guard;
    private final @Nullable String loginPage;
    private final AccessDeniedHandler forbidden = new AccessDeniedHandlerImpl();
    private volatile Filter logout = (request, response, chain) -> chain.doFilter(request, response);

    ExpiredForms(SessionGuard guard, @Nullable String loginPage) {
        this.guard = guard;
        this.loginPage = loginPage;
    }

    /** After the application's settings, so that its own handlers come first. */
    void applyTo(HttpSecurity http) {
        ExceptionHandlingConfigurer<?> denials = http.getConfigurer(ExceptionHandlingConfigurer.class);
        if (denials != null) {
            // Not AnyRequestMatcher, which as a key would replace the application's handler.
            denials.defaultAccessDeniedHandlerFor(this, request -> true);
        }
        LogoutConfigurer<?> logouts = http.getConfigurer(LogoutConfigurer.class);
        if (logouts != null) {
            logouts.addObjectPostProcessor(new OnBuilt<>(LogoutFilter.class, filter -> logout = filter));
            logouts.defaultLogoutSuccessHandlerFor(
                    (request, response, login) -> redirect(request, response),
                    request -> loginPage != null && request.getAttribute(SIGNING_OUT) != null);
        }
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, AccessDeniedException denied)
            throws IOException, ServletException {
        FilterChain answer = (sameRequest, sameResponse) -> {
            if (loginPage == null) {
                forbidden.handle(request, response, denied);
            } else {
                redirect(request, response);
            }
        };
        if (!isOwnFormWithOldToken(request, denied)) {
            forbidden.handle(request, response, denied);
        } else if (!guard.check()) {
            answer.doFilter(request, response);
        } else if (guard.viaRemember()) {
            request.setAttribute(SIGNING_OUT, true);
            logout.doFilter(request, response, answer);
        } else {
            // The session in which she gave her password has not ended.
            forbidden.handle(request, response, denied);
        }
    }

    private void redirect(HttpServletRequest request, HttpServletResponse response) throws IOException {
        new DefaultRedirectStrategy().sendRedirect(request, response, loginPage + "?" + LoginNotices.EXPIRED);
    }

    private static boolean isOwnFormWithOldToken(HttpServletRequest request, AccessDeniedException denied) {
        boolean fromPage = switch (Requester.of(request)) {
            case NAVIGATION -> denied instanceof CsrfException;
            case UNKNOWN -> denied instanceof MissingCsrfTokenException;
            case SCRIPT -> false;
        };
        return fromPage
                && request.getAttribute(DeferredCsrfToken.class.getName()) instanceof DeferredCsrfToken token
                && StringUtils.hasText(request.getParameter(token.get().getParameterName()))
                && !isFromAnotherOrigin(request);
    }

    /** A browser names the origin of every form that it posts to another, and no page can change these headers. */
    private static boolean isFromAnotherOrigin(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String source = request.getHeader(HttpHeaders.ORIGIN);
        source = source != null ? source : request.getHeader(HttpHeaders.REFERER);
        String own = UrlUtils.buildFullRequestUrl(
                request.getScheme(), request.getServerName(), request.getServerPort(), "/", null);
        return source != null && !(source + "/").startsWith(own);
    }
}
