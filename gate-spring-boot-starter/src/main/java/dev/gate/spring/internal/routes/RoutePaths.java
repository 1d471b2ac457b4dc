package dev.gate.spring.internal.routes;

import dev.gate.spring.internal.paths.PathMatching;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/** The ways to read the path of the current dispatch. A route applies if it matches any of them. */
final class RoutePaths {

    private RoutePaths() {}

    /** As Spring MVC looked up the handler: without the context path and the servlet's prefix. */
    static List<PathContainer> ofHandler(HttpServletRequest request) {
        RequestPath cached = ServletRequestPathUtils.hasParsedRequestPath(request)
                ? ServletRequestPathUtils.getParsedRequestPath(request)
                : null;
        // What is cached may be from before a forward.
        PathContainer path = ServletRequestPathUtils.parseAndCache(request).pathWithinApplication();
        ServletRequestPathUtils.setParsedRequestPath(cached, request);
        WebApplicationContext mvc = Objects.requireNonNull(RequestContextUtils.findWebApplicationContext(request));
        return mvc.getBean(PathMatching.class).readings(path, request, "");
    }

    /** As the container chose the servlet: decoded, and without the context path. */
    static List<PathContainer> ofServlet(HttpServletRequest request) {
        Object included = request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH);
        String path = included != null
                ? included + Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO), "")
                : request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        return PathMatching.EXACT.readings(
                PathContainer.parsePath(
                        UriUtils.encode(path, StandardCharsets.UTF_8).replace("%2F", "/")),
                request,
                "");
    }
}
