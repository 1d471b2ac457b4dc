package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.paths.PathRule;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.SecurityFilterChain;

/**
 * Makes up requests, to ask the application's filter chains which paths they take. They are never sent.
 *
 * @param servletPath the prefix of the dispatcher servlet, which some matchers leave out
 */
record ProbeRequests(String servletPath, @Nullable Object servletContext) {

    /** Whether a {@code WebInvocationPrivilegeEvaluator} has made it up. Most of its methods then throw. */
    static boolean isFromEvaluator(HttpServletRequest request) {
        try {
            // Spring 6 wraps it, and answers for the path and the dispatch.
            request.getProtocol();
            return false;
        } catch (UnsupportedOperationException madeUp) {
            return true;
        }
    }

    /** The request itself, or in place of an evaluator's one that any matcher can read. */
    HttpServletRequest readable(HttpServletRequest request) {
        return isFromEvaluator(request)
                ? of(request.getMethod(), PathRule.pathOf(request).value())
                : request;
    }

    /** Whether the chain takes the path whatever its method, as far as GET and POST tell. */
    boolean takesAllOf(SecurityFilterChain chain, String path) {
        return takes(chain, "GET", path) && takes(chain, "POST", path);
    }

    boolean takes(SecurityFilterChain chain, String method, String path) {
        try {
            return chain.matches(of(method, path));
        } catch (RuntimeException needsMoreThanAPath) {
            return false;
        }
    }

    /** A request that has nothing but a method and a path. */
    private HttpServletRequest of(@Nullable String method, String path) {
        return at(path, "", new HashMap<>(), (proxy, called, arguments) -> switch (called.getName()) {
            case "getMethod" -> method;
            case "getServletContext" -> servletContext;
            case "getDispatcherType" -> DispatcherType.REQUEST;
            default ->
                called.isDefault()
                        ? InvocationHandler.invokeDefault(proxy, called, arguments)
                        : nothing(called.getReturnType());
        });
    }

    /** A real request, with its headers and parameters, as if it were for another path. */
    HttpServletRequest like(HttpServletRequest real, String path) {
        Map<Object, Object> attributes = new HashMap<>();
        for (String name : Collections.list(real.getAttributeNames())) {
            // These are where the real path is cached.
            if (!name.startsWith("org.springframework.") && !name.startsWith("jakarta.servlet.include.")) {
                attributes.put(name, real.getAttribute(name));
            }
        }
        return at(
                path, real.getContextPath(), attributes, (proxy, called, arguments) -> called.invoke(real, arguments));
    }

    private HttpServletRequest at(
            String path, String contextPath, Map<Object, Object> attributes, InvocationHandler rest) {
        boolean prefixed = !servletPath.isEmpty() && path.startsWith(servletPath + "/");
        Mapping mapping = prefixed
                ? new Mapping("dispatcherServlet", servletPath + "/*", MappingMatch.PATH, "")
                : new Mapping("dispatcherServlet", "/", MappingMatch.DEFAULT, "");
        return (HttpServletRequest) Proxy.newProxyInstance(
                ProbeRequests.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, called, arguments) -> switch (called.getName()) {
                    case "getRequestURI", "toString" -> contextPath + path;
                    case "getContextPath" -> contextPath;
                    case "getServletPath" -> prefixed ? servletPath : path;
                    case "getPathInfo" -> prefixed ? path.substring(servletPath.length()) : null;
                    case "getHttpServletMapping" -> mapping;
                    case "getAttribute" -> attributes.get(arguments[0]);
                    case "setAttribute" -> attributes.put(arguments[0], arguments[1]);
                    case "removeAttribute" -> attributes.remove(arguments[0]);
                    case "getAttributeNames" -> Collections.enumeration(List.copyOf(attributes.keySet()));
                    default -> rest.invoke(proxy, called, arguments);
                });
    }

    private static @Nullable Object nothing(Class<?> type) {
        if (type == Enumeration.class) {
            return Collections.emptyEnumeration();
        }
        if (type == Map.class) {
            return Map.of();
        }
        return type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
    }

    /** The components are named as the interface's methods, which they thereby implement. */
    private record Mapping(String getServletName, String getPattern, MappingMatch getMappingMatch, String getMatchValue)
            implements HttpServletMapping {}
}
