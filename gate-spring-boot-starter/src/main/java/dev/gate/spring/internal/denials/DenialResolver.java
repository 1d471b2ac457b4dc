package dev.gate.spring.internal.denials;

import dev.gate.Decision;
import dev.gate.Logins;
import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.denials.answer.Refusal;
import dev.gate.spring.internal.identity.GuardLogin;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Takes denials and throttled passwords out of Spring MVC's exception handling before a catch-all handler can turn them into 500. */
public final class DenialResolver implements HandlerExceptionResolver, Ordered {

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
        Exception outer = (Exception) Refusal.withoutCarriers(thrown);
        if (outer instanceof TooManyAttemptsException throttled
                && handlers.get().catchAllTakes(handler, thrown, request)) {
            return resolve(throttled, request, response, handler);
        }
        Refusal refusal = Refusal.in(outer);
        if (refusal == null || response.isCommitted()) {
            return null;
        }
        // Spring Security's own denial is left to Spring wherever no catch-all handler could make it a 500.
        if (refusal.isSpringSecuritys() && !handlers.get().catchAllTakes(handler, thrown, request)) {
            return null;
        }
        Object method = handler instanceof HandlerMethod ? handler : null;
        Exception first = refusal.isSpringSecuritys() ? thrown : outer;
        for (Exception exception : new LinkedHashSet<>(List.of(first, outer, refusal.found(), refusal.denied()))) {
            ModelAndView handled = handlers.get().resolveException(request, response, method, exception);
            if (handled != null) {
                return handled;
            }
        }
        try {
            return answer(refusal, request, response);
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
    private ModelAndView answer(Refusal refusal, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        Decision decision = refusal.decision();
        if (refusal.isSpringSecuritys()) {
            if (isInChain(request)) {
                throw refusal.denied();
            }
            return responses.respond(decision, request, response);
        }
        String guard = refusal.guard();
        if (!refusal.challengesGuests() || logins.login(guard) != null) {
            challengeNarrowToken(decision, guard, response);
            return responses.respond(decision, request, response);
        }
        var reason =
                new InsufficientAuthenticationException(String.valueOf(Refusal.SIGN_IN.message()), refusal.denied());
        return entryPoints.challenge(guard, request, response, reason)
                ? new ModelAndView()
                : responses.respond(Refusal.SIGN_IN, request, response);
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

    static boolean isInChain(HttpServletRequest request) {
        return IN_CHAIN.stream().anyMatch(name -> request.getAttribute(name) != null);
    }
}
