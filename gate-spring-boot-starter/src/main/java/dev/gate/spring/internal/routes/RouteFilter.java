package dev.gate.spring.internal.routes;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.denials.DenialServlet;
import dev.gate.spring.internal.paths.PathMatching;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.UriUtils;

/** Checks the routes for every servlet but Spring MVC's, which {@link RouteAdapter} sees to. */
public record RouteFilter(Routes routes, DenialServlet denials) implements Filter {

    // Spring Boot's name for it, and MockMvc's.
    private static final Set<String> DISPATCHER = Set.of("dispatcherServlet", "");

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        try {
            if (!isForDispatcher(request)) {
                List<PathContainer> paths = readings(request);
                // No client can ask for these. They are views, the error page among them.
                if (!paths.get(0).value().startsWith("/WEB-INF/")) {
                    routes.authorize(request, request.getMethod(), paths);
                }
            }
        } catch (GateDeniedException denied) {
            denials.answer(denied, request, (HttpServletResponse) response);
            return;
        }
        chain.doFilter(request, response);
    }

    private static boolean isForDispatcher(HttpServletRequest request) {
        HttpServletMapping target =
                request.getAttribute(RequestDispatcher.INCLUDE_MAPPING) instanceof HttpServletMapping included
                        ? included
                        : request.getHttpServletMapping();
        return DISPATCHER.contains(target.getServletName());
    }

    /** The path as the container chose the servlet: decoded, and without the context path. */
    private static List<PathContainer> readings(HttpServletRequest request) {
        Object included = request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH);
        String path = included != null
                ? included + Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO), "")
                : request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        String encoded = UriUtils.encode(path, StandardCharsets.UTF_8).replace("%2F", "/");
        return PathMatching.EXACT.readings(PathContainer.parsePath(encoded), request, "");
    }
}
