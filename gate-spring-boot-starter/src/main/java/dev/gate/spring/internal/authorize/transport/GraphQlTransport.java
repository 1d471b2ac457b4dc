package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.graphql.data.ArgumentValue;

/** Spring for GraphQL. The client fills the arguments, and the application supplies the rest. */
public final class GraphQlTransport implements Transport {

    private static final String DATA = "org.springframework.graphql.data.";
    private static final String ANNOTATIONS = DATA + "method.annotation.";
    private static final String ARGUMENT_VALUE = DATA + "ArgumentValue";

    static final String EXCEPTION_HANDLER = ANNOTATIONS + "GraphQlExceptionHandler";

    /** The annotations by which Spring for GraphQL calls a method. */
    public static final List<String> CALLED = List.of(
            ANNOTATIONS + "SchemaMapping",
            ANNOTATIONS + "BatchMapping",
            EXCEPTION_HANDLER,
            DATA + "federation.EntityMapping");

    public static boolean isCalled(Method method) {
        return Annotations.on(method).first(CALLED) != null;
    }

    public static boolean isArgumentValue(Class<?> type) {
        return type.getName().equals(ARGUMENT_VALUE);
    }

    /** What an {@code ArgumentValue} holds. The library is optional, and only this call needs it. */
    public static @Nullable Object valueOf(Object argumentValue) {
        return ((ArgumentValue<?>) argumentValue).value();
    }

    /** The name that the parameter's {@code @Argument} gives it, or else its own. */
    static @Nullable String nameOf(DeclaredParameter parameter, @Nullable String own) {
        MergedAnnotation<?> named = parameter.annotations().first(List.of(ANNOTATIONS + "Argument"));
        return named == null || named.getString("name").isEmpty() ? own : named.getString("name");
    }

    @Override
    public boolean calls(BeanMethod method) {
        return method.onMethod().first(CALLED) != null;
    }

    @Override
    public Source sourceOf(DeclaredParameter parameter) {
        boolean argument = parameter.annotations().has(ANNOTATIONS + "Argument", ANNOTATIONS + "Arguments")
                || isArgumentValue(parameter.type())
                || Annotations.on(parameter.content()).has("org.springframework.data.web.ProjectedPayload");
        return argument && !BeanUtils.isSimpleProperty(parameter.type()) ? Source.CLIENT : Source.CALLER;
    }
}
