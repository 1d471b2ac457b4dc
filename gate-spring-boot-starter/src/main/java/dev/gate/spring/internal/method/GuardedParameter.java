package dev.gate.spring.internal.method;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.wiring.BeanClasses;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * A parameter of a method, and who fills it.
 *
 * @param content what it holds if it is a collection, an array or an {@code Optional}; otherwise its type
 * @param name its name in the method that runs, if the compiler kept it
 * @param webName the name that MVC looks its value up by
 */
public record GuardedParameter(
        int index,
        Class<?> type,
        Class<?> content,
        @Nullable String name,
        @Nullable String webName,
        Source source) {

    private static final List<String> PRINCIPAL = List.of(
            "dev.gate.spring.guard.CurrentUser",
            "org.springframework.security.core.annotation.AuthenticationPrincipal",
            "org.springframework.security.core.annotation.CurrentSecurityContext");
    private static final Map<String, Source> NAMED = Map.of(
            "PathVariable", Source.PATH,
            "RequestParam", Source.TEXT,
            "RequestHeader", Source.TEXT,
            "CookieValue", Source.TEXT,
            "MatrixVariable", Source.TEXT,
            "RequestAttribute", Source.CALLER,
            "SessionAttribute", Source.CALLER,
            "ModelAttribute", Source.CLIENT);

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

    /** Whether it is an object that the request names by its id, and that must be loaded. */
    public boolean isNamedByRequest() {
        return (source == Source.PATH || source == Source.TEXT) && !ModelLoader.isValue(type);
    }

    boolean holdsSeveral() {
        return Several.areHeldBy(type);
    }

    /** Whether it holds several objects that the request names by their ids. */
    public boolean namesSeveral() {
        return (source == Source.PATH || source == Source.TEXT) && holdsSeveral() && !ModelLoader.isValue(content);
    }

    /** Its name in messages. */
    public String label() {
        return name != null ? name : Objects.requireNonNullElse(webName, "arg" + index);
    }

    boolean isTrusted() {
        return source != Source.CLIENT && source != Source.PRINCIPAL;
    }

    public static List<GuardedParameter> of(Method method, Class<?> beanClass, CustomResolvers resolvers) {
        Transport transport = Transport.of(method, beanClass);
        List<Class<?>> types = Signatures.parameterTypes(method, beanClass);
        @Nullable String[] names = ParameterNames.of(method);
        List<GuardedParameter> parameters = new ArrayList<>();
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
            int index = parameter.getParameterIndex();
            Class<?> type = Signatures.boxed(types.get(index));
            Class<?> content = Several.areHeldBy(type) || type == Optional.class
                    ? Signatures.boxed(Several.contentOf(ResolvableType.forMethodParameter(method, index, beanClass)))
                    : type;
            String name = names == null ? null : names[index];
            MergedAnnotations annotations = MergedAnnotations.from(parameter.getParameterAnnotations());
            MergedAnnotation<?> named = NAMED.keySet().stream()
                    .<MergedAnnotation<?>>map(annotation -> annotations.get(WebMethods.ANNOTATIONS + annotation))
                    .filter(MergedAnnotation::isPresent)
                    .findFirst()
                    .orElse(null);
            Source source;
            if ((Principal.class.isAssignableFrom(type) && BeanClasses.isFramework(type))
                    || PRINCIPAL.stream().anyMatch(annotations::isPresent)) {
                source = Source.PRINCIPAL;
            } else if (transport != Transport.MVC) {
                boolean sent = transport == Transport.REMOTE
                        || (transport == Transport.GRAPHQL
                                && Transport.isGraphQlArgument(type, content, parameter.getParameterAnnotations()));
                source = sent && !BeanUtils.isSimpleProperty(type) ? Source.CLIENT : Source.CALLER;
            } else if (named != null) {
                source = sourceOf(named);
            } else if (resolvers.fill(method, beanClass, index)) {
                source = Source.CALLER;
            } else {
                boolean body = annotations.isPresent(WebMethods.ANNOTATIONS + "RequestBody");
                source = body || !BeanUtils.isSimpleProperty(type) ? Source.CLIENT : Source.TEXT;
            }
            String given = named == null ? "" : named.getString("name");
            parameters.add(new GuardedParameter(index, type, content, name, given.isEmpty() ? name : given, source));
        }
        return parameters;
    }

    private static Source sourceOf(MergedAnnotation<?> named) {
        Source source = Objects.requireNonNull(NAMED.get(named.getType().getSimpleName()));
        return source == Source.CLIENT && !named.getBoolean("binding") ? Source.ATTRIBUTE : source;
    }
}
