package dev.gate.spring.internal.authorize.transport;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * Who calls a method other than Spring MVC, which may call it as well. Its annotations tell, and they go by name, since
 * each library is optional.
 */
public enum Transport {

    /** Spring for GraphQL. The client fills the arguments, and the application supplies the rest. */
    GRAPHQL,
    /** A message listener or a remote call. The sender fills every parameter. */
    REMOTE,
    /** The application's own code, as far as Gate knows. */
    CODE;

    private static final String GRAPHQL_DATA = "org.springframework.graphql.data.";

    private static final Set<String> GRAPHQL_METHODS = Set.of(
            GRAPHQL_DATA + "method.annotation.SchemaMapping",
            GRAPHQL_DATA + "method.annotation.BatchMapping",
            GRAPHQL_DATA + "federation.EntityMapping");

    private static final Set<String> GRAPHQL_ARGUMENTS =
            Set.of(GRAPHQL_DATA + "method.annotation.Argument", GRAPHQL_DATA + "method.annotation.Arguments");

    private static final Set<String> REMOTE_METHODS = Set.of(
            // The listeners of JMS, Kafka, RabbitMQ and Pulsar carry this one too.
            "org.springframework.messaging.handler.annotation.MessageMapping",
            "org.springframework.messaging.simp.annotation.SubscribeMapping",
            "org.springframework.messaging.rsocket.annotation.ConnectMapping",
            "org.springframework.messaging.rsocket.service.RSocketExchange",
            "org.springframework.jmx.export.annotation.ManagedOperation",
            "org.springframework.boot.actuate.endpoint.annotation.ReadOperation",
            "org.springframework.boot.actuate.endpoint.annotation.WriteOperation",
            "org.springframework.boot.actuate.endpoint.annotation.DeleteOperation",
            "org.springframework.ws.server.endpoint.annotation.PayloadRoot",
            "org.springframework.ai.tool.annotation.Tool",
            "jakarta.ws.rs.HttpMethod");

    private static final Set<String> REMOTE_CLASSES = Set.of(
            "org.springframework.grpc.server.service.GrpcService",
            "net.devh.boot.grpc.server.service.GrpcService",
            "com.vaadin.hilla.BrowserCallable",
            "com.vaadin.hilla.Endpoint",
            "jakarta.jws.WebService");

    /** On a bean that is only an interface, these describe a client of somebody else's endpoint. */
    private static final Set<String> ALSO_ON_CLIENTS = Set.of(
            "org.springframework.messaging.rsocket.service.RSocketExchange",
            "jakarta.ws.rs.HttpMethod",
            "jakarta.jws.WebService");

    public static Transport of(Method method, Class<?> beanClass) {
        Set<String> annotations = namesOn(method);
        if (!Collections.disjoint(annotations, GRAPHQL_METHODS)) {
            return GRAPHQL;
        }
        boolean remote = Stream.concat(
                        annotations.stream().filter(REMOTE_METHODS::contains),
                        namesOn(beanClass).stream().filter(REMOTE_CLASSES::contains))
                .anyMatch(name ->
                        !ALSO_ON_CLIENTS.contains(name) || !(beanClass.isInterface() || Proxy.isProxyClass(beanClass)));
        return remote ? REMOTE : CODE;
    }

    /** Whether the sender writes the fields of a parameter's object. */
    boolean fills(Class<?> type, Class<?> content, Annotation[] annotations) {
        return !BeanUtils.isSimpleProperty(type)
                && (this == REMOTE || (this == GRAPHQL && isGraphQlArgument(type, content, annotations)));
    }

    private static boolean isGraphQlArgument(Class<?> type, Class<?> content, Annotation[] annotations) {
        return GRAPHQL_ARGUMENTS.stream().anyMatch(MergedAnnotations.from(annotations)::isPresent)
                || type.getName().equals(GRAPHQL_DATA + "ArgumentValue")
                || namesOn(content).contains("org.springframework.data.web.ProjectedPayload");
    }

    private static Set<String> namesOn(AnnotatedElement element) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .map(annotation -> annotation.getType().getName())
                .collect(Collectors.toSet());
    }
}
