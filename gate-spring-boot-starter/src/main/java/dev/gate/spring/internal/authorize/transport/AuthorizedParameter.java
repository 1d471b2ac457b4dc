package dev.gate.spring.internal.authorize.transport;

import dev.gate.internal.invoke.Signatures;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.startup.BeanClasses;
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

    public boolean holdsSeveral() {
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

    public boolean isFilledByClient() {
        return source == Source.CLIENT || sent;
    }

    public boolean isTrusted() {
        return !isFilledByClient() && source != Source.PRINCIPAL;
    }

    public static List<AuthorizedParameter> of(Method method, Class<?> beanClass, CustomResolvers resolvers) {
        Transport transport = Transport.of(method, beanClass);
        boolean web = WebMethods.isCalledByMvc(method);
        List<Class<?>> types = Signatures.parameterTypes(method, beanClass);
        @Nullable String[] names = ParameterNames.of(method);
        List<AuthorizedParameter> parameters = new ArrayList<>();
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
            boolean principal = (Principal.class.isAssignableFrom(type) && BeanClasses.isFramework(type))
                    || PRINCIPAL.stream().anyMatch(annotations::isPresent);
            boolean sent = !principal && transport.fills(type, content, parameter.getParameterAnnotations());
            Source source;
            if (principal) {
                source = Source.PRINCIPAL;
            } else if (!web) {
                source = sent ? Source.CLIENT : Source.CALLER;
            } else if (named != null) {
                source = sourceOf(named);
            } else if (annotations.isPresent(WebMethods.ANNOTATIONS + "RequestBody")
                    || (annotations.isPresent(WebMethods.ANNOTATIONS + "RequestPart")
                            && !BeanUtils.isSimpleProperty(type))) {
                // Whichever resolver reads it.
                source = Source.CLIENT;
            } else if (resolvers.of(method, beanClass, index).isPresent()) {
                source = Source.CALLER;
            } else {
                source = BeanUtils.isSimpleProperty(type) ? Source.TEXT : Source.CLIENT;
            }
            String given = named == null ? "" : named.getString("name");
            parameters.add(
                    new AuthorizedParameter(index, type, content, name, given.isEmpty() ? name : given, source, sent));
        }
        return parameters;
    }

    private static Source sourceOf(MergedAnnotation<?> named) {
        Source source = Objects.requireNonNull(NAMED.get(named.getType().getSimpleName()));
        return source == Source.CLIENT && !named.getBoolean("binding") ? Source.ATTRIBUTE : source;
    }
}
