package dev.gate.spring.internal.denials;

import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.Logins;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.identity.GuardLogin;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Takes denials and throttled passwords out of Spring MVC's exception handling before a catch-all handler can turn them into 500. */
public final class DenialResolver implements HandlerExceptionResolver, Ordered {

    private static final int DEEPEST_CAUSE = 20;
    private static final String SIGN_IN = "Sign in to do this.";

    // One of them is on a request that is inside a filter chain, which has an entry point to offer.
    private static final List<String> IN_CHAIN = List.of(
            "org.springframework.security.web.context.SecurityContextHolderFilter.APPLIED",
            "__spring_security_scpf_applied");

    private final Logins logins;
    private final EntryPoints entryPoints;
    private final DenialResponses responses;
    private final Supplier<DeclaredHandlers> handlers;

    public DenialResolver(ApplicationContext context, Logins logins, EntryPoints entryPoints) {
        this.entryPoints = entryPoints;
        this.logins = logins;
        this.responses = new DenialResponses(context);
        this.handlers = SingletonSupplier.of(() -> new DeclaredHandlers(context));
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE + 1;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        Exception outer = withoutCarriers(thrown);
        if (outer instanceof TooManyAttemptsException refusal
                && handlers.get().catchAllTakes(handler, thrown, request)) {
            return resolve(refusal, request, response, handler);
        }
        Exception found = denialIn(outer);
        if (found == null || response.isCommitted() || (!found.equals(outer) && statesItsOwnStatus(outer))) {
            return null;
        }
        AccessDeniedException denied = found instanceof AccessDeniedException access
                ? access
                : new GateDeniedException(decisionOf((Denial) found));
        // Spring Security's own denial is left to Spring wherever no catch-all handler could make it a 500.
        if (!(denied instanceof Denial) && !handlers.get().catchAllTakes(handler, thrown, request)) {
            return null;
        }
        Object method = handler instanceof HandlerMethod ? handler : null;
        Exception first = denied instanceof Denial ? outer : thrown;
        for (Exception exception : new LinkedHashSet<>(List.of(first, outer, found, denied))) {
            ModelAndView handled = handlers.get().resolveException(request, response, method, exception);
            if (handled != null) {
                return handled;
            }
        }
        try {
            return answer(denied, request, response);
        } catch (IOException clientIsGone) {
            return new ModelAndView();
        } catch (ServletException e) {
            throw new IllegalStateException("The entry point failed.", e);
        }
    }

    /** Unless a handler names the refusal, it goes on to the filter chain, which answers 429. */
    private ModelAndView resolve(
            TooManyAttemptsException refusal,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable Object handler) {
        ModelAndView handled = handlers.get()
                .resolveException(request, response, handler instanceof HandlerMethod ? handler : null, refusal);
        if (handled == null) {
            throw refusal;
        }
        return handled;
    }

    /** Throws what only the filter chain can answer. */
    private ModelAndView answer(AccessDeniedException denied, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (!(denied instanceof Denial denial)) {
            if (isInChain(request)) {
                throw denied;
            }
            return responses.respond(Decision.deny(), request, response);
        }
        String guard = denied instanceof GateDeniedException gate ? gate.guard() : null;
        Decision decision = decisionOf(denial);
        if (decision.status() == HttpStatus.NOT_FOUND.value() || logins.login(guard) != null) {
            challengeNarrowToken(decision, guard, response);
            return responses.respond(decision, request, response);
        }
        if (entryPoints.challenge(guard, request, response, new InsufficientAuthenticationException(SIGN_IN, denied))) {
            return new ModelAndView();
        }
        return responses.respond(Decision.denyWithStatus(HttpStatus.UNAUTHORIZED.value(), SIGN_IN), request, response);
    }

    /** As RFC 6750 asks, tells the client that a token with more abilities would do. */
    private void challengeNarrowToken(Decision decision, @Nullable String guard, HttpServletResponse response) {
        if (decision.status() == HttpStatus.FORBIDDEN.value()
                && "insufficient_scope".equals(decision.code())
                && logins.login(guard) instanceof GuardLogin login
                && GuardLogin.tokenOf(login) != null) {
            response.setHeader(
                    HttpHeaders.WWW_AUTHENTICATE,
                    "Bearer realm=\"" + login.guard() + "\", error=\"insufficient_scope\"");
        }
    }

    // An application's own exception is a refusal, even if its decision breaks the contract and would answer 200.
    private static Decision decisionOf(Denial denial) {
        return Optional.ofNullable(denial.decision()).filter(Decision::denied).orElseGet(Decision::deny);
    }

    static boolean isInChain(HttpServletRequest request) {
        return IN_CHAIN.stream().anyMatch(name -> request.getAttribute(name) != null);
    }

    private static Exception withoutCarriers(Exception thrown) {
        boolean carrier = thrown instanceof CompletionException
                || thrown instanceof ExecutionException
                || thrown instanceof UndeclaredThrowableException
                || thrown.getClass() == ServletException.class;
        return carrier && thrown.getCause() instanceof Exception cause ? withoutCarriers(cause) : thrown;
    }

    private static @Nullable Exception denialIn(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof Exception found
                    && (found instanceof Denial || found instanceof AccessDeniedException)) {
                return found;
            }
            cause = cause.getCause();
        }
        return null;
    }

    private static boolean statesItsOwnStatus(Exception wrapper) {
        return wrapper instanceof ErrorResponse
                || AnnotatedElementUtils.hasAnnotation(wrapper.getClass(), ResponseStatus.class);
    }
}
