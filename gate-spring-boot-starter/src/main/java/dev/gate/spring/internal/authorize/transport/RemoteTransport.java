package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.lang.reflect.Proxy;
import java.util.List;
import org.springframework.beans.BeanUtils;

/** A message listener or a remote call. The sender fills every parameter. */
public final class RemoteTransport implements Transport {

    private static final List<String> ON_METHODS = List.of(
            // The listeners of JMS, Kafka, RabbitMQ and Pulsar carry this one too.
            "org.springframework.messaging.handler.annotation.MessageMapping",
            "org.springframework.messaging.simp.annotation.SubscribeMapping",
            "org.springframework.messaging.rsocket.annotation.ConnectMapping",
            "org.springframework.jmx.export.annotation.ManagedOperation",
            "org.springframework.boot.actuate.endpoint.annotation.ReadOperation",
            "org.springframework.boot.actuate.endpoint.annotation.WriteOperation",
            "org.springframework.boot.actuate.endpoint.annotation.DeleteOperation",
            "org.springframework.ws.server.endpoint.annotation.PayloadRoot",
            "org.springframework.ai.tool.annotation.Tool");

    private static final List<String> ON_CLASSES = List.of(
            "org.springframework.grpc.server.service.GrpcService",
            "net.devh.boot.grpc.server.service.GrpcService",
            "com.vaadin.hilla.BrowserCallable",
            "com.vaadin.hilla.Endpoint");

    @Override
    public boolean calls(BeanMethod method) {
        if (method.onMethod().first(ON_METHODS) != null || method.onClass().first(ON_CLASSES) != null) {
            return true;
        }
        // On a bean that is only an interface, these describe a client of somebody else's endpoint.
        boolean endpoint = method.onClass().has("jakarta.jws.WebService")
                || method.onMethod()
                        .has(
                                "org.springframework.messaging.rsocket.service.RSocketExchange",
                                "jakarta.ws.rs.HttpMethod");
        return endpoint && !method.beanClass().isInterface() && !Proxy.isProxyClass(method.beanClass());
    }

    @Override
    public Source sourceOf(DeclaredParameter parameter) {
        return BeanUtils.isSimpleProperty(parameter.type()) ? Source.CALLER : Source.CLIENT;
    }
}
