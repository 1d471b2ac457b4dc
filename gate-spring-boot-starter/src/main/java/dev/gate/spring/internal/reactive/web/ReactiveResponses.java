package dev.gate.spring.internal.reactive.web;

import dev.gate.Decision;
import dev.gate.spring.internal.denials.answer.AcceptedTypes;
import dev.gate.spring.internal.denials.answer.Problem;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.template.TemplateAvailabilityProviders;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.reactive.result.view.ViewResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Writes a denial: the application's error page for a browser, and problem JSON for anybody else. */
public record ReactiveResponses(ApplicationContext context, TemplateAvailabilityProviders templates) {
    private static final MediaType HTML = new MediaType(MediaType.TEXT_HTML, StandardCharsets.UTF_8);
    private static final int BUFFER = 4096;

    public ReactiveResponses(ApplicationContext context) {
        this(context, new TemplateAvailabilityProviders(context));
    }

    Mono<Void> respond(Decision denial, ServerWebExchange exchange) {
        Locale locale =
                Objects.requireNonNullElseGet(exchange.getLocaleContext().getLocale(), Locale::getDefault);
        Problem problem = Problem.of(denial, exchange.getRequest().getPath().value(), context, locale);
        ServerHttpResponse response = exchange.getResponse();
        // Spring 6 and 7 have no common signature for remove, get or getOrEmpty.
        Problem.CONTENT_HEADERS.forEach(name -> response.getHeaders().put(name, List.of()));
        // A response entity's headers are there before its body is denied, and may let a shared cache keep it.
        response.getHeaders().put(HttpHeaders.CACHE_CONTROL, List.of());
        response.getHeaders().put(HttpHeaders.EXPIRES, List.of());
        response.setStatusCode(HttpStatusCode.valueOf(problem.status()));
        List<String> accept = exchange.getRequest().getHeaders().getValuesAsList(HttpHeaders.ACCEPT);
        return AcceptedTypes.preferPage(AcceptedTypes.of(accept))
                ? page(problem, locale, exchange)
                : write(response, MediaType.APPLICATION_PROBLEM_JSON, problem.toJson());
    }

    /** It looks where Spring Boot's own handler of errors does. That one would drop the message. */
    private Mono<Void> page(Problem problem, Locale locale, ServerWebExchange exchange) {
        ServerHttpResponse response = exchange.getResponse();
        response.getHeaders().setContentType(HTML);
        for (String name :
                List.of("error/" + problem.status(), "error/" + problem.status() / 100 + "xx", "error/error")) {
            if (templates.getProvider(name, context) != null) {
                return Flux.fromStream(
                                context.getBeanProvider(ViewResolver.class).orderedStream())
                        .concatMap(resolver -> resolver.resolveViewName(name, locale))
                        .next()
                        .map(view -> view.render(problem.toModel(), HTML, exchange))
                        .defaultIfEmpty(Mono.defer(() -> write(response, HTML, problem.toHtml())))
                        .flatMap(Function.identity());
            }
            Optional<Resource> file = file(name + ".html");
            if (file.isPresent()) {
                return response.writeWith(DataBufferUtils.read(file.get(), response.bufferFactory(), BUFFER));
            }
        }
        return write(response, HTML, problem.toHtml());
    }

    private Optional<Resource> file(String name) {
        WebProperties web = context.getBeanProvider(WebProperties.class).getIfAvailable(WebProperties::new);
        return Stream.of(web.getResources().getStaticLocations())
                .map(location -> context.getResource(location + name))
                .filter(Resource::exists)
                .findFirst();
    }

    private static Mono<Void> write(ServerHttpResponse response, MediaType type, String body) {
        response.getHeaders().setContentType(type);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body.getBytes(StandardCharsets.UTF_8))));
    }
}
