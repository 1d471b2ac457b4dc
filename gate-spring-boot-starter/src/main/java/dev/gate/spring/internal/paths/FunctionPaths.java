package dev.gate.spring.internal.paths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Collects the path patterns of functional routes. Where a route names no path, it may serve any. */
public final class FunctionPaths implements RouterFunctions.Visitor {

    // A predicate prints as "(GET && /posts/{id})".
    private static final Pattern PATH = Pattern.compile("(?<=^|[ (])/\\S*?(?=\\)*(?: |$))");

    private final List<MappedPath> found = new ArrayList<>();
    private final Deque<List<String>> prefixes = new ArrayDeque<>(List.of(List.of("")));

    private FunctionPaths() {}

    public static List<String> of(RouterFunction<?> function) {
        return mappedBy(function).stream().map(MappedPath::pattern).toList();
    }

    static List<MappedPath> mappedBy(RouterFunction<?> function) {
        FunctionPaths paths = new FunctionPaths();
        function.accept(paths);
        return paths.found;
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        prefixes.push(within(predicate, ""));
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        prefixes.pop();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        add(handler, predicate);
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
        add(lookup, "");
    }

    @Override
    public void unknown(RouterFunction<?> function) {
        add(function, "");
    }

    @Override
    public void attributes(Map<String, Object> attributes) {
        // They have no say in matching.
    }

    private void add(Object handler, Object predicate) {
        within(predicate, "/**").forEach(pattern -> found.add(new MappedPath(pattern, Set.of(), handler)));
    }

    private List<String> within(Object predicate, String ifNoPath) {
        List<String> named = PATH.matcher(predicate.toString())
                .results()
                .map(MatchResult::group)
                .toList();
        List<String> paths = named.isEmpty() ? List.of(ifNoPath) : named;
        return prefixes.element().stream()
                .flatMap(prefix -> paths.stream().map(path -> StringUtils.trimTrailingCharacter(prefix, '/') + path))
                .toList();
    }
}
