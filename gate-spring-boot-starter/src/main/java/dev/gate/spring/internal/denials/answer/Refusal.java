package dev.gate.spring.internal.denials.answer;

import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.spring.GateDeniedException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;

/**
 * The denial in what a handler has thrown.
 *
 * @param found the {@link Denial}, or Spring Security's own exception
 * @param denied the same as an exception that a filter chain knows
 */
public record Refusal(Exception found, AccessDeniedException denied) {
    /** For a guest where there is no entry point. */
    public static final Decision SIGN_IN =
            Decision.denyWithStatus(HttpStatus.UNAUTHORIZED.value(), "Sign in to do this.");

    private static final int DEEPEST_CAUSE = 20;
    private static final Set<Class<?>> CATCH_ALL = Set.of(Throwable.class, Exception.class, RuntimeException.class);

    /** Null if there is none, or if the application has wrapped it in an exception with a status of its own. */
    public static @Nullable Refusal in(Throwable thrown) {
        Throwable outer = withoutCarriers(thrown);
        Throwable cause = outer;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++) {
            if (cause instanceof Exception found
                    && (found instanceof Denial || found instanceof AccessDeniedException)) {
                return depth > 0 && statesItsOwnStatus(outer) ? null : of(found);
            }
            cause = cause.getCause();
        }
        return null;
    }

    private static Refusal of(Exception found) {
        return new Refusal(
                found,
                found instanceof AccessDeniedException access
                        ? access
                        : new GateDeniedException(decisionOf((Denial) found)));
    }

    /** Without the exceptions that only carry another across a thread or a proxy. */
    public static Throwable withoutCarriers(Throwable thrown) {
        boolean carrier = thrown instanceof CompletionException
                || thrown instanceof ExecutionException
                || thrown instanceof UndeclaredThrowableException
                || thrown.getClass().getName().equals("jakarta.servlet.ServletException");
        return carrier && thrown.getCause() instanceof Exception cause ? withoutCarriers(cause) : thrown;
    }

    private static boolean statesItsOwnStatus(Throwable wrapper) {
        return wrapper instanceof ErrorResponse
                || AnnotatedElementUtils.hasAnnotation(wrapper.getClass(), ResponseStatus.class);
    }

    // An application's own exception is a refusal, even if its decision breaks the contract and would answer 200.
    private static Decision decisionOf(Denial denial) {
        return Optional.ofNullable(denial.decision()).filter(Decision::denied).orElseGet(Decision::deny);
    }

    /** Whether an {@code @ExceptionHandler} takes exceptions of any kind. */
    public static boolean isCatchAll(ExceptionHandlerMappingInfo handler) {
        return !Collections.disjoint(handler.getExceptionTypes(), CATCH_ALL);
    }

    /** Whether an {@code @ExceptionHandler} takes the exception, and not only as a catch-all. */
    public static boolean isNamedBy(ExceptionHandlerMappingInfo handler, Throwable exception) {
        return handler.getExceptionTypes().stream()
                .anyMatch(type -> !CATCH_ALL.contains(type) && type.isInstance(exception));
    }

    /** Whether it is Spring Security's, which the filter chain answers. */
    public boolean isSpringSecuritys() {
        return !(denied instanceof Denial);
    }

    public Decision decision() {
        return denied instanceof Denial denial ? decisionOf(denial) : Decision.deny();
    }

    /** The guard that was asked by name. */
    public @Nullable String guard() {
        return denied instanceof GateDeniedException gate ? gate.guard() : null;
    }

    /** Whether a guest is sent to sign in. For a 404, that would show that the model exists. */
    public boolean challengesGuests() {
        return decision().status() != HttpStatus.NOT_FOUND.value();
    }
}
