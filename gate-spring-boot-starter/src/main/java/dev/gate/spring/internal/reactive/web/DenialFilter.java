package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.internal.denials.answer.Refusal;
import dev.gate.spring.internal.reactive.SubscriberCalls;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/**
 * Answers a denial. As the innermost filter it sees the login that the handler saw, and leaves a guest to the entry point
 * of the security chain around it. What no chain has answered comes back to the {@link #lastResort}.
 */
public record DenialFilter(ReactiveResponses responses) implements WebFilter, Ordered {
    private static final String GUEST = DenialFilter.class.getName() + ".GUEST";

    @Override
    public int getOrder() {
        return Ordered.LOWEST_PRECEDENCE;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return chain.filter(exchange).onErrorResume(thrown -> answer(exchange, thrown));
    }

    private Mono<Void> answer(ServerWebExchange exchange, Throwable thrown) {
        Refusal refusal = refusalIn(thrown);
        if (refusal == null) {
            return Mono.error(thrown);
        }
        if (exchange.getResponse().isCommitted()) {
            // The chain would try to answer it, and log only that it could not.
            return Mono.error(
                    refusal.isSpringSecuritys()
                            ? thrown
                            : new IllegalStateException("A denial came after the response had begun.", thrown));
        }
        if (refusal.isSpringSecuritys()) {
            return Mono.error(refusal.denied());
        }
        return SubscriberCalls.isSignedIn().flatMap(signedIn -> {
            if (signedIn || !refusal.challengesGuests()) {
                return responses.respond(refusal.decision(), exchange);
            }
            exchange.getAttributes().put(GUEST, true);
            return Mono.error(refusal.denied());
        });
    }

    /** Operators such as {@code zipDelayError} combine errors. The first counts, if all of them are denials. */
    static @Nullable Refusal refusalIn(Throwable thrown) {
        List<Throwable> all = Exceptions.unwrapMultipleExcludingTracebacks(thrown);
        return !all.isEmpty() && all.stream().allMatch(each -> Refusal.in(each) != null)
                ? Refusal.in(all.get(0))
                : null;
    }

    /** Answers for a path that has no security chain, and so no entry point. */
    public Mono<Void> lastResort(ServerWebExchange exchange, Throwable thrown) {
        Refusal refusal = Refusal.in(thrown);
        if (refusal == null || exchange.getResponse().isCommitted()) {
            return Mono.error(thrown);
        }
        return responses.respond(exchange.getAttribute(GUEST) != null ? Refusal.SIGN_IN : refusal.decision(), exchange);
    }
}
