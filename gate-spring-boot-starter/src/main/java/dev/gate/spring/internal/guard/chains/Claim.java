package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** A pattern of paths that a guard's chain serves. */
record Claim(RequestGuard guard, PathPattern pattern, PathPattern inAnyCase) {

    private static final String ANY_SEGMENT = "gate-probe";

    /** The paths of the guards, with those that their own filters answer, the most specific first. */
    static List<Claim> of(List<RequestGuard> guards) {
        return guards.stream()
                .flatMap(guard -> Stream.concat(
                                guard.paths().covered().stream().map(PathRule::pattern),
                                guard.ownPaths().stream().map(PathPatternParser.defaultInstance::parse))
                        .map(pattern -> new Claim(guard, pattern, PathRule.inAnyCase(pattern))))
                .sorted(Comparator.comparing(Claim::normalized, PathPattern.SPECIFICITY_COMPARATOR))
                .toList();
    }

    boolean matches(PathContainer path, PathMatching matching) {
        return (matching.ignoresCase() ? inAnyCase : pattern).matches(path);
    }

    // Spring's comparator ranks patterns that end in ** by their length alone, which a long variable name would win.
    PathPattern normalized() {
        return PathPatternParser.defaultInstance.parse(withoutNames(pattern));
    }

    /** A path that it matches, and that a narrower pattern would not. */
    String sample() {
        return sampleOf(pattern);
    }

    /** Paths just outside it: a chain that takes one of them too is the broader one. */
    List<String> wider() {
        String fixed = withoutNames(pattern);
        List<String> paths = new ArrayList<>();
        if (fixed.endsWith("/**")) {
            fixed = fixed.substring(0, fixed.length() - "/**".length());
        } else {
            paths.add(sampleOf(fixed + "/**"));
        }
        if (!fixed.isEmpty()) {
            paths.add(sampleOf(fixed.substring(0, fixed.lastIndexOf('/')) + "/**"));
        }
        return paths;
    }

    static String sampleOf(PathPattern pattern) {
        return sampleOf(withoutNames(pattern));
    }

    private static String sampleOf(String pattern) {
        return pattern.replace("**", ANY_SEGMENT + "/" + ANY_SEGMENT)
                .replaceAll("\\*|\\{[^/]*}", ANY_SEGMENT)
                .replace('?', 'x')
                .replace("//", "/");
    }

    private static String withoutNames(PathPattern pattern) {
        return pattern.getPatternString().replaceAll("\\{\\*\\w+}", "**").replaceAll("\\{\\w+}", "*");
    }
}
