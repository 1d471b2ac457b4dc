package dev.gate.spring.internal.mvc.route;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.util.StringUtils;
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
        return readings(path);
    }

    /** As the container chose the servlet: decoded, and without the context path. */
    static List<PathContainer> ofServlet(HttpServletRequest request) {
        Object included = request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH);
        String path = included != null
                ? included + Objects.toString(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO), "")
                : request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        return readings(PathContainer.parsePath(
                UriUtils.encode(path, StandardCharsets.UTF_8).replace("%2F", "/")));
    }

    /** Whoever serves files takes {@code /a//b/}, {@code /a%2Fb} and {@code /a/c/../b} for {@code /a/b}. */
    private static List<PathContainer> readings(PathContainer path) {
        Deque<String> segments = new ArrayDeque<>();
        for (PathContainer.Element element : path.elements()) {
            if (element instanceof PathContainer.PathSegment segment) {
                for (String name : StringUtils.tokenizeToStringArray(segment.valueToMatch(), "/\\", false, true)) {
                    if (name.equals("..")) {
                        segments.pollLast();
                    } else if (!name.equals(".")) {
                        segments.addLast(UriUtils.encode(name, StandardCharsets.UTF_8));
                    }
                }
            }
        }
        return List.of(path, PathContainer.parsePath("/" + String.join("/", segments)));
    }
}
