package dev.gate.spring.internal.paths;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Tells whether some path matches two patterns. Two segments that both have wildcards are taken to overlap. */
public final class PathOverlap {

    private static final Pattern WILDCARD = Pattern.compile("[*?{]");

    private final PathPatternParser parser = new PathPatternParser();

    public PathOverlap(boolean ignoresCase) {
        parser.setCaseSensitive(!ignoresCase);
    }

    public boolean between(String one, String other) {
        return between(segments(one), segments(other));
    }

    /** The segments ahead of the first that has a wildcard. */
    public static List<String> fixedStart(String pattern) {
        return segments(pattern).stream().takeWhile(PathOverlap::isLiteral).toList();
    }

    public static boolean isLiteral(String pattern) {
        return !WILDCARD.matcher(pattern).find();
    }

    private boolean between(List<String> one, List<String> other) {
        if (takesTheRest(one)) {
            return between(rest(one), other) || (!other.isEmpty() && between(one, rest(other)));
        }
        if (takesTheRest(other)) {
            return between(other, one);
        }
        if (one.isEmpty() || other.isEmpty()) {
            return one.isEmpty() && other.isEmpty();
        }
        return segmentsOverlap(one.get(0), other.get(0)) && between(rest(one), rest(other));
    }

    private boolean segmentsOverlap(String one, String other) {
        if (isLiteral(one) && isLiteral(other)) {
            return parser.isCaseSensitive() ? one.equals(other) : one.equalsIgnoreCase(other);
        }
        if (isLiteral(one)) {
            return matches(other, one);
        }
        return !isLiteral(other) || matches(one, other);
    }

    private boolean matches(String pattern, String literal) {
        try {
            return parser.parse("/" + pattern)
                    .matches(PathContainer.parsePath("/" + UriUtils.encode(literal, StandardCharsets.UTF_8)));
        } catch (PatternParseException onlyAntReadsIt) {
            return true;
        }
    }

    private static boolean takesTheRest(List<String> segments) {
        return !segments.isEmpty()
                && (segments.get(0).equals("**") || segments.get(0).startsWith("{*"));
    }

    private static List<String> rest(List<String> segments) {
        return segments.subList(1, segments.size());
    }

    private static List<String> segments(String pattern) {
        return List.of(pattern.substring(pattern.startsWith("/") ? 1 : 0).split("/", -1));
    }
}
