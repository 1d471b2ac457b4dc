package dev.gate.spring.internal.web.endpoints;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanClasses;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;

/** What Spring for GraphQL and Spring's messaging serve. Their annotations go by name, since both are optional. */
record MappedMethods(Survey survey) {

    private static final String GRAPHQL = "org.springframework.graphql.data.";
    private static final String SCHEMA_MAPPING = GRAPHQL + "method.annotation.SchemaMapping";
    private static final Set<String> ROOT_TYPES = Set.of("Query", "Mutation", "Subscription");
    private static final List<String> MESSAGING = List.of(
            "org.springframework.messaging.handler.annotation.MessageMapping",
            "org.springframework.messaging.simp.annotation.SubscribeMapping",
            "org.springframework.messaging.rsocket.annotation.ConnectMapping");

    void verify() {
        List<Operation> graphQl = graphQlOperations(survey.beans().getBean(Environment.class));
        BeanClasses.of(survey.beans()).forEach((name, type) -> {
            if (survey.application().isFromLibrary(type) && survey.application().isDeclaredByALibrary(name)) {
                return;
            }
            MergedAnnotations annotations = annotations(type);
            if (annotations.isPresent(Controller.class)) {
                Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                        .sorted(Comparator.comparing(Method::getName))
                        .forEach(method -> verify(type, method, graphQl));
            }
            if (annotations.isPresent(GRAPHQL + "GraphQlRepository") && !survey.skips(name)) {
                survey.requireRoutes(
                        name,
                        "The bean " + Names.quote(name),
                        "@GraphQlRepository",
                        graphQl.isEmpty() ? List.of(Operation.any("/**")) : graphQl,
                        "put @SkipAuthorization on it if it is open on purpose");
            }
        });
    }

    private void verify(Class<?> type, Method method, List<Operation> graphQl) {
        MergedAnnotations annotations = annotations(method);
        if (isRootField(type, annotations) || annotations.isPresent(GRAPHQL + "federation.EntityMapping")) {
            survey.requireCheck("GraphQL mapping", type, method, graphQl);
        } else if (MESSAGING.stream().anyMatch(annotations::isPresent)) {
            survey.requireCheck("message mapping", type, method, List.of());
        }
    }

    // Any other field is reached only through one of these.
    private static boolean isRootField(Class<?> type, MergedAnnotations onMethod) {
        return onMethod.isPresent(SCHEMA_MAPPING)
                && Stream.of(onMethod, annotations(type))
                        .<MergedAnnotation<?>>map(annotations -> annotations.get(SCHEMA_MAPPING))
                        .filter(MergedAnnotation::isPresent)
                        .map(mapping -> mapping.getString("typeName"))
                        .filter(name -> !name.isEmpty())
                        .limit(1)
                        .anyMatch(ROOT_TYPES::contains);
    }

    /** Empty if GraphQL is also served over RSocket, which no route covers. */
    private static List<Operation> graphQlOperations(Environment environment) {
        if (environment.containsProperty("spring.graphql.rsocket.mapping")) {
            return List.of();
        }
        String http = environment.getProperty(
                "spring.graphql.http.path", environment.getProperty("spring.graphql.path", "/graphql"));
        List<Operation> operations = new ArrayList<>();
        for (String key : List.of("spring.graphql.http.methods", "spring.graphql.http.sse.methods")) {
            Binder.get(environment)
                    .bind(key, Bindable.listOf(String.class))
                    .orElseGet(() -> List.of("POST"))
                    .forEach(method -> operations.add(Operation.of(method.toUpperCase(Locale.ROOT), http)));
        }
        String webSocket = environment.getProperty("spring.graphql.websocket.path");
        if (webSocket != null) {
            operations.add(Operation.of("GET", webSocket));
        }
        return operations;
    }

    private static MergedAnnotations annotations(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
    }
}
