package dev.gate.spring.internal.paths;

import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * How loosely the application's handler mappings match a path.
 *
 * @param trims whether they ignore white space around a segment
 * @param dropsSuffix whether {@code /a.json} reaches the handler of {@code /a}, which only Spring 6 can do
 * @param lookups their own ways to find the path, decoded and within the servlet
 * @param unknown the classes of matchers that may be looser still
 * @param slashes read at their first use, since most applications never need them
 */
public record PathMatching(
        boolean ignoresCase,
        boolean trims,
        boolean dropsSuffix,
        Set<UrlPathHelper> lookups,
        Set<String> unknown,
        Supplier<TrailingSlashes> slashes) {

    public static final PathMatching EXACT =
            new PathMatching(false, false, false, Set.of(), Set.of(), () -> TrailingSlashes.IGNORED);

    private static final Pattern UNUSUAL = Pattern.compile("[%;\\\\]|/[/.]|./$");

    /** It asks the mappings at its first use, since filter chains are built before them. */
    public static Supplier<PathMatching> of(ApplicationContext context) {
        return SingletonSupplier.of(
                () -> ClassUtils.isPresent("org.springframework.web.servlet.FrameworkServlet", context.getClassLoader())
                        ? MvcMatching.of(context, PathRule.servletPath(context.getEnvironment()))
                        : EXACT);
    }

    /**
     * Every path whose handler or file the request may reach, the given one first.
     *
     * @param servletPath the dispatcher servlet's prefix, if the given path has it
     */
    public List<PathContainer> readings(PathContainer path, HttpServletRequest request, String servletPath) {
        if (!trims
                && !dropsSuffix
                && lookups.isEmpty()
                && !UNUSUAL.matcher(path.value()).find()) {
            return List.of(path);
        }
        List<PathContainer> readings = new ArrayList<>(List.of(path));
        addPlain(decoded(path), readings);
        if (!lookups.isEmpty() && (path.value() + "/").startsWith(servletPath + "/")) {
            lookups.forEach(lookup -> addPlain(servletPath + lookup.getLookupPathForRequest(request), readings));
        }
        return readings;
    }

    /** Whether the path has {@code ..}, which a file's path resolves and a handler's does not. */
    public static boolean climbs(PathContainer path) {
        return segments(decoded(path), true).contains("..");
    }

    /** Whoever serves files takes {@code /a//b/}, {@code /a%2Fb} and {@code /a/c/../b} for {@code /a/b}. */
    private void addPlain(String decoded, List<PathContainer> readings) {
        Deque<String> segments = new ArrayDeque<>();
        for (String name : segments(decoded, trims)) {
            if (name.equals("..")) {
                segments.pollLast();
            } else if (!name.equals(".")) {
                segments.addLast(UriUtils.encode(name, StandardCharsets.UTF_8));
            }
        }
        String plain = "/" + String.join("/", segments);
        readings.add(PathContainer.parsePath(plain));
        if (dropsSuffix) {
            int dot = plain.length();
            while ((dot = plain.lastIndexOf('.', dot - 1)) > plain.lastIndexOf('/') + 1) {
                readings.add(PathContainer.parsePath(plain.substring(0, dot)));
            }
        }
    }

    private static List<String> segments(String decoded, boolean trimmed) {
        return List.of(StringUtils.tokenizeToStringArray(decoded, "/\\", trimmed, true));
    }

    private static String decoded(PathContainer path) {
        return path.elements().stream()
                .map(element -> element instanceof PathContainer.PathSegment segment ? segment.valueToMatch() : "/")
                .collect(Collectors.joining());
    }
}
