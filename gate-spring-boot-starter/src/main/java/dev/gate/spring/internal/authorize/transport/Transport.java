package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.util.List;

/** A way in which a method is called. It knows who fills each parameter. {@link Transports} lists them. */
public interface Transport {

    /** Whether this transport calls the method. */
    boolean calls(BeanMethod method);

    /** Who fills a parameter that is not the signed-in user. Whatever a sender may write is {@link Source#CLIENT}. */
    Source sourceOf(DeclaredParameter parameter);

    /** What Gate does not know, and what could let a sender fill the parameter after all. */
    default List<Unknown> unknownsAround(DeclaredParameter parameter) {
        return List.of();
    }

    /**
     * An annotation or an argument resolver that Gate does not know.
     *
     * @param kind the words in front of its name in a message
     */
    record Unknown(String kind, Class<?> type) {}
}
