package dev.gate.spring.internal.graphql;

import dev.gate.Logins;
import dev.gate.spring.internal.denials.answer.Problem;
import dev.gate.spring.internal.denials.answer.Refusal;
import dev.gate.spring.internal.reactive.SubscriberCalls;
import graphql.GraphQLError;
import graphql.GraphqlErrorBuilder;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.graphql.execution.ContextPropagationHelper;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.ErrorType;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import reactor.core.publisher.Mono;

/** Turns a denial into a GraphQL error. Spring Security's own denials are left to Spring. */
public record DenialErrors(Logins logins, MessageSource messages, boolean onWebFlux)
        implements DataFetcherExceptionResolver, SubscriptionExceptionResolver {

    @Override
    public Mono<List<GraphQLError>> resolveException(Throwable thrown, DataFetchingEnvironment field) {
        return resolve(thrown, () -> GraphqlErrorBuilder.newError(field), field.getLocale());
    }

    /** Spring does not tell the field of a subscription whose stream has failed. */
    @Override
    public Mono<List<GraphQLError>> resolveException(Throwable thrown) {
        return resolve(thrown, GraphqlErrorBuilder::newError, LocaleContextHolder.getLocale());
    }

    private Mono<List<GraphQLError>> resolve(Throwable thrown, Supplier<GraphqlErrorBuilder<?>> error, Locale locale) {
        Refusal refusal = Refusal.in(thrown);
        if (refusal == null || refusal.isSpringSecuritys()) {
            return Mono.empty();
        }
        Problem problem = Problem.of(refusal.decision(), "", messages, locale);
        if (!refusal.challengesGuests()) {
            return Mono.just(errors(error.get(), ErrorType.NOT_FOUND, problem));
        }
        return isGuest(refusal.guard())
                .map(guest -> guest
                        ? errors(error.get(), ErrorType.UNAUTHORIZED, Problem.of(Refusal.SIGN_IN, "", messages, locale))
                        : errors(error.get(), ErrorType.FORBIDDEN, problem));
    }

    /** The error may be resolved on any thread, so this asks with the thread-locals of the operation. */
    private Mono<Boolean> isGuest(@Nullable String guard) {
        if (onWebFlux) {
            return SubscriberCalls.isSignedIn().map(signedIn -> !signedIn);
        }
        return Mono.deferContextual(operation -> Mono.fromCallable(
                ContextPropagationHelper.captureFrom(operation).wrap(() -> logins.login(guard) == null)));
    }

    private static List<GraphQLError> errors(GraphqlErrorBuilder<?> error, ErrorType type, Problem problem) {
        String code = problem.code();
        if (code != null) {
            error.extensions(Map.of("code", code));
        }
        // The builder takes its first argument for a format.
        return List.of(error.errorType(type).message("%s", problem.detail()).build());
    }
}
