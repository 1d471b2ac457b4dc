package dev.gate.spring.internal.paths;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.PathMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPatternParser;

/** Finds out how Spring MVC matches paths, by trying its matchers. Apart, so that it is loaded only beside MVC. */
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
                dropsSuffix |= dropsSuffix(mapping);
                // What Spring's own does to a path, every reading does too.
                if (mapping.getUrlPathHelper().getClass() != UrlPathHelper.class) {
                    lookups.add(mapping.getUrlPathHelper());
                }
            }
            if (!kind.getName().startsWith("org.springframework.")) {
                unknown.add(kind.getName());
            }
        }
        return new PathMatching(
                ignoresCase,
                trims,
                dropsSuffix,
                lookups.stream()
                        .<Function<HttpServletRequest, String>>map(lookup -> lookup::getLookupPathForRequest)
                        .toList(),
                unknown,
                !ignoresCase && !trims && !dropsSuffix && lookups.isEmpty() && unknown.isEmpty()
                        ? SingletonSupplier.of(() -> MvcSlashes.of(beans, servletPath))
                        : () -> TrailingSlashes.IGNORED);
    }

    private static boolean dropsSuffix(AbstractHandlerMapping mapping) {
        Method inSpring6 = ClassUtils.getMethodIfAvailable(mapping.getClass(), "useSuffixPatternMatch");
        return inSpring6 != null && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(inSpring6, mapping));
    }
}
