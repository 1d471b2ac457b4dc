package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.MergedAnnotation;

/** Spring MVC. It binds the request to any object that no annotation and no resolver of the application's accounts for. */
record MvcTransport(ObjectProvider<CustomResolvers> resolvers) implements Transport {

    private static final String ANNOTATIONS = WebMethods.ANNOTATIONS;
    private static final Map<String, Source> NAMED = Map.of(
            ANNOTATIONS + "PathVariable", Source.PATH,
            ANNOTATIONS + "RequestParam", Source.TEXT,
            ANNOTATIONS + "RequestHeader", Source.TEXT,
            ANNOTATIONS + "CookieValue", Source.TEXT,
            ANNOTATIONS + "MatrixVariable", Source.TEXT,
            ANNOTATIONS + "RequestAttribute", Source.CALLER,
            ANNOTATIONS + "SessionAttribute", Source.CALLER,
            ANNOTATIONS + "ModelAttribute", Source.CLIENT);

    /** The name that the parameter's annotation gives it, or else its own. */
    static @Nullable String nameOf(DeclaredParameter parameter, @Nullable String own) {
        MergedAnnotation<?> named = parameter.annotations().first(NAMED.keySet());
        if (named == null) {
            return GraphQlTransport.nameOf(parameter, own);
        }
        return named.getString("name").isEmpty() ? own : named.getString("name");
    }

    @Override
    public boolean calls(BeanMethod method) {
        return method.onMethod().first(WebMethods.CALLED) != null;
    }

    @Override
    public Source sourceOf(DeclaredParameter parameter) {
        Annotations annotations = parameter.annotations();
        MergedAnnotation<?> named = annotations.first(NAMED.keySet());
        if (named != null) {
            Source source = Objects.requireNonNull(NAMED.get(named.getType().getName()));
            return source == Source.CLIENT && !named.getBoolean("binding") ? Source.ATTRIBUTE : source;
        }
        boolean simple = BeanUtils.isSimpleProperty(parameter.type());
        // The client writes a body, whichever resolver reads it.
        if (annotations.has(ANNOTATIONS + "RequestBody") || (annotations.has(ANNOTATIONS + "RequestPart") && !simple)) {
            return Source.CLIENT;
        }
        if (resolverOf(parameter).isPresent()) {
            return Source.CALLER;
        }
        return simple ? Source.TEXT : Source.CLIENT;
    }

    @Override
    public List<Class<?>> unknownsAround(DeclaredParameter parameter) {
        return resolverOf(parameter).stream()
                .filter(found -> found.doubtful() && !parameter.isPrincipal() && sourceOf(parameter) == Source.CALLER)
                .<Class<?>>map(CustomResolvers.Resolver::type)
                .toList();
    }

    private Optional<CustomResolvers.Resolver> resolverOf(DeclaredParameter parameter) {
        BeanMethod owner = parameter.owner();
        return resolvers.stream()
                .flatMap(custom -> custom.of(owner.method(), owner.beanClass(), parameter.index()).stream())
                .findFirst();
    }
}
