package dev.gate.spring.internal.paths;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;
import org.springframework.util.PathMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Finds out how Spring MVC matches paths, by trying its matchers. It is loaded only beside MVC. */
@SuppressWarnings("removal") // Applications may use a PathMatcher for as long as Spring has one.
final class MvcMatching {

    private MvcMatching() {}

    static PathMatching of(ListableBeanFactory beans, String servletPath) {
        boolean ignoresCase = false;
        boolean trims = false;
        boolean dropsSuffix = false;
        Set<UrlPathHelper> lookups = new LinkedHashSet<>();
        Set<String> unknown = new TreeSet<>();
        for (AbstractHandlerMapping mapping :
                beans.getBeansOfType(AbstractHandlerMapping.class).values()) {
            PathPatternParser parser = mapping.getPatternParser();
            Class<?> kind;
            if (parser != null) {
                kind = parser.getClass();
                ignoresCase |= !parser.isCaseSensitive();
            } else {
                PathMatcher matcher = mapping.getPathMatcher();
                kind = matcher.getClass();
                ignoresCase |= matcher.match("/a", "/A");
                trims |= matcher.match("/a/b", "/a /b");
                dropsSuffix |= isOnInSpring6("useSuffixPatternMatch", mapping);
                // What Spring's own does to a path, every reading does too.
                if (mapping.getUrlPathHelper().getClass() != UrlPathHelper.class) {
                    lookups.add(mapping.getUrlPathHelper());
                }
            }
            if (!kind.getName().startsWith("org.springframework.")) {
                unknown.add(kind.getName());
            }
        }
        boolean exact = !ignoresCase && !trims && !dropsSuffix && lookups.isEmpty() && unknown.isEmpty();
        Supplier<TrailingSlashes> slashes =
                SingletonSupplier.of(() -> exact ? slashes(beans, servletPath) : TrailingSlashes.IGNORED);
        return new PathMatching(ignoresCase, trims, dropsSuffix, lookups, unknown, slashes);
    }

    private static TrailingSlashes slashes(ListableBeanFactory beans, String servletPath) {
        Collection<AbstractHandlerMapping> mappings =
                beans.getBeansOfType(AbstractHandlerMapping.class).values();
        if (hasTrimmingFilter(beans) || mappings.stream().anyMatch(MvcMatching::ignoresSlash)) {
            return TrailingSlashes.IGNORED;
        }
        Map<@Nullable Object, List<PathPattern>> handlers = new HashMap<>();
        for (AbstractHandlerMapping mapping : mappings) {
            for (MappedPath path : MappedPath.of(mapping)) {
                boolean mayServeFiles = path.handler() instanceof ResourceHttpRequestHandler
                        || (mapping instanceof RouterFunctionMapping
                                && path.pattern().endsWith("/**"));
                try {
                    if (!mayServeFiles) {
                        PathPattern pattern = PathPatternParser.defaultInstance.parse(servletPath + path.pattern());
                        handlers.computeIfAbsent(path.handler(), key -> new ArrayList<>())
                                .add(pattern);
                    }
                } catch (PatternParseException onlyAntReadsIt) {
                    // Its paths then count as the ones without the slash.
                }
            }
        }
        return new TrailingSlashes(List.copyOf(handlers.values()));
    }

    private static boolean hasTrimmingFilter(ListableBeanFactory beans) {
        return Stream.<Object>concat(
                        beans.getBeanProvider(UrlHandlerFilter.class).stream(),
                        beans.getBeanProvider(AbstractFilterRegistrationBean.class).stream()
                                .map(registration -> registration.getFilter()))
                .anyMatch(UrlHandlerFilter.class::isInstance);
    }

    private static boolean ignoresSlash(AbstractHandlerMapping mapping) {
        PathPatternParser parser = mapping.getPatternParser();
        return (parser != null && parser.parse("/a").matches(PathContainer.parsePath("/a/")))
                || isOnInSpring6("useTrailingSlashMatch", mapping);
    }

    /** Calls a public getter that Spring 7 no longer has. */
    private static boolean isOnInSpring6(String getter, AbstractHandlerMapping mapping) {
        Method method = ClassUtils.getMethodIfAvailable(mapping.getClass(), getter);
        return method != null && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(method, mapping));
    }
}
