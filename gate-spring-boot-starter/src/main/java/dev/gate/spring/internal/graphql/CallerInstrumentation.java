package dev.gate.spring.internal.graphql;

import dev.gate.spring.internal.guard.CarriedCaller;
import dev.gate.spring.internal.guard.GuardRegistry;
import graphql.GraphQLContext;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationCreateStateParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.DataFetcher;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.graphql.execution.ContextPropagationHelper;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Runs each part of an operation for its caller. GraphQL goes on with a field in whichever thread has completed the
 * field's parent, and for a subscription that is often the request of the user who has published the event.
 */
public record CallerInstrumentation(GuardRegistry guards) implements Instrumentation {

    @Override
    public InstrumentationState createState(InstrumentationCreateStateParameters parameters) {
        GraphQLContext operation = parameters.getExecutionInput().getGraphQLContext();
        CarriedCaller caller = new CarriedCaller(guards, securityContextOf(operation));
        ContextPropagationHelper.saveInstance(
                CallerSnapshots.of(caller, ContextPropagationHelper.getInstance(operation)), operation);
        return new State(caller);
    }

    /** Spring passes on the static holder's context, or the one that an interceptor has put in its place. */
    @SuppressWarnings("ReferenceEquality")
    private SecurityContext securityContextOf(GraphQLContext operation) {
        SecurityContextHolderStrategy holder = guards.thread().contexts().holder();
        Object passedOn = operation.get(SecurityContext.class.getName());
        return passedOn instanceof SecurityContext context && holder == SecurityContextHolder.getContextHolderStrategy()
                ? context
                : holder.getContext();
    }

    /** Spring restores its snapshot to call a data fetcher, but not to subscribe to a {@code Mono} that it returns. */
    @Override
    public DataFetcher<?> instrumentDataFetcher(
            DataFetcher<?> fetcher,
            InstrumentationFieldFetchParameters parameters,
            @Nullable InstrumentationState state) {
        if (parameters.isTrivialDataFetcher()) {
            return fetcher;
        }
        return environment -> {
            Runnable leave = ((State) Objects.requireNonNull(state)).caller().enter();
            try {
                return fetcher.get(environment);
            } finally {
                leave.run();
            }
        };
    }

    private record State(CarriedCaller caller) implements InstrumentationState {}
}
