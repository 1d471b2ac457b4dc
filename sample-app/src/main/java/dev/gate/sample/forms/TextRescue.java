package dev.gate.sample.forms;

import static org.springframework.http.HttpMethod.POST;
import static org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher.pathPattern;

import dev.gate.sample.accounts.User;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.guard.TooManyAttemptsException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.access.AccessDeniedHandlerImpl;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsUtils;

/**
 * Hands a post's text back in a new form when its CSRF token or its login has ended. Nothing is saved until the author
 * sends that form, which passes the CSRF check and the policy as any other does.
 *
 * <p>Spring Security applies a {@code Customizer<HttpSecurity>} bean to every chain, so to those of the guards too.
 */
@Component
class TextRescue implements Customizer<HttpSecurity> {

    private static final RequestMatcher POST_FORMS = new OrRequestMatcher(
            pathPattern(POST, "/posts"), pathPattern(POST, "/posts/*"), pathPattern(POST, "/publications/*/posts"));

    private final SessionGuard web;

    TextRescue(Guards guards) {
        this.web = guards.session("web");
    }

    @Override
    public void customize(HttpSecurity http) {
        http.exceptionHandling(denials -> denials.defaultAccessDeniedHandlerFor(this::onOldToken, this::isHerOwnForm));
        http.addFilterBefore(this::afterCsrfCheck, AuthorizationFilter.class);
    }

    /** Another site must not get its text into a form with a good token, and no author gets the text of another. */
    private boolean isHerOwnForm(HttpServletRequest request) {
        if (request.getDispatcherType() != DispatcherType.REQUEST
                || !POST_FORMS.matches(request)
                || CorsUtils.isCorsRequest(request)) {
            return false;
        }
        String writer = request.getParameter("writer");
        return writer != null
                && web.user(User.class)
                        .map(user -> user.getEmail().equals(writer))
                        .orElse(true);
    }

    private void onOldToken(HttpServletRequest request, HttpServletResponse response, AccessDeniedException denied)
            throws IOException, ServletException {
        // On a chain with no other handler, such as the API's, Spring Security calls this one for every request.
        if (isHerOwnForm(request)) {
            handBack(request, response);
        } else {
            new AccessDeniedHandlerImpl().handle(request, response, denied);
        }
    }

    private void afterCsrfCheck(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        if (!isHerOwnForm(request)) {
            chain.doFilter(request, response);
        } else if (web.check() || signsIn(request)) {
            // For the error pages: the post may have been locked or deleted while she wrote.
            request.setAttribute(UnsavedText.ATTRIBUTE, UnsavedText.of(request));
            chain.doFilter(request, response);
        } else {
            handBack(request, response);
        }
    }

    /** The form that was handed back to a guest has a field for the password. */
    private boolean signsIn(HttpServletRequest request) {
        String password = request.getParameter("password");
        if (password == null) {
            return false;
        }
        try {
            if (web.attempt(request.getParameter("writer"), password, false)) {
                return true;
            }
            request.setAttribute("passwordError", "That password is wrong.");
        } catch (TooManyAttemptsException throttled) {
            request.setAttribute("passwordError", "Too many wrong passwords. Wait a minute, and try again.");
        }
        return false;
    }

    private static void handBack(HttpServletRequest request, ServletResponse response)
            throws IOException, ServletException {
        request.setAttribute(UnsavedText.ATTRIBUTE, UnsavedText.of(request));
        request.getRequestDispatcher("/unsaved").forward(request, response);
    }
}
