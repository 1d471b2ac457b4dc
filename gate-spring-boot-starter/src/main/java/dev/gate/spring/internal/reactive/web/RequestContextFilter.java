package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.internal.reactive.RequestUsers;
import org.springframework.web.filter.reactive.ServerWebExchangeContextFilter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** Puts into the subscriber's context what the checks of a request need: its URI variables and its mapped users. */
public final class RequestContextFilter implements WebFilter {
    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        return chain.filter(exchange)
                .contextWrite(Context.of(
                        ServerWebExchangeContextFilter.EXCHANGE_CONTEXT_ATTRIBUTE,
                        exchange,
                        RequestUsers.class,
                        new RequestUsers(exchange.getResponse()::isCommitted)));
    }
}
