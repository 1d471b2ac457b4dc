package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of a method, and who fills it.
 *
 * @param content what it holds if it is a collection, an array or an {@code Optional}; otherwise its type
 * @param name its name in the method that runs, if the compiler kept it
 * @param webName the name that MVC or GraphQL looks its value up by
 * @param sent whether a sender fills it by another way than MVC, whatever its source is when MVC calls the method
 */
public record AuthorizedParameter(
        int index,
        Class<?> type,
        Class<?> content,
        @Nullable String name,
        @Nullable String webName,
        Source source,
        boolean sent) {

    /** Where a parameter's value comes from. */
    public enum Source {
        /** The signed-in user, who is never the model by inference. */
        PRINCIPAL,
        /** An object whose fields the client writes. */
        CLIENT,
        /** A URI variable. */
        PATH,
        /** Other text of the request: a parameter, a header or a cookie. */
        TEXT,
        /** A model attribute that is not bound. */
        ATTRIBUTE,
        /** The application's code. */
        CALLER
    }

    /** Whether it comes from a URI variable or from other text of the request. */
    public boolean isTextOfRequest() {
        return source == Source.PATH || source == Source.TEXT;
    }

    /** Whether it is an object that the request names by its id, and that must be loaded. */
    public boolean isNamedByRequest() {
        return isTextOfRequest() && !ModelLoader.isValue(type);
    }

    public boolean holdsSeveral() {
        return Several.areHeldBy(type);
    }

    /** Whether it holds several objects that the request names by their ids. */
    public boolean namesSeveral() {
        return isTextOfRequest() && holdsSeveral() && !ModelLoader.isValue(content);
    }

    /** Its name in messages. */
    public String label() {
        return name != null ? name : Objects.requireNonNullElse(webName, "arg" + index);
    }

    public boolean isFilledByClient() {
        return source == Source.CLIENT || sent;
    }

    public boolean isTrusted() {
        return !isFilledByClient() && source != Source.PRINCIPAL;
    }
}
