package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.util.List;

/** A way in which a method is called. It knows who fills each parameter. {@link Transports} lists them. */
public interface Transport {

    /** Whether this transport calls the method. */
    boolean calls(BeanMethod method);

    /** Who fills a parameter that is not the signed-in user. Whatever a sender may write is {@link Source#CLIENT}. */
    Source sourceOf(DeclaredParameter parameter);

    /** The annotations and argument resolvers that Gate does not know, and that could let a sender fill it after all. */
    default List<Class<?>> unknownsAround(DeclaredParameter parameter) {
        return List.of();
    }
}
