package dev.gate.spring.internal.routes;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.paths.PathMatching;
import dev.gate.spring.internal.paths.PathOverlap;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerMapping;

/** Compares the paths of routes and guards with what the application serves. One that misses leaves handlers open. */
public record PathVerifier(ApplicationContext context, Map<String, List<PathRule>> guardPaths) implements Verifier {

    private static final String UNMATCHED = "unmatched-path";
    private static final String MATCHING = "path-matching";
    private static final Pattern PART_OF_A_SEGMENT = Pattern.compile("[^/]\\*\\*|\\*\\*[^/]");
    private static final String SERVLET_PATH = "spring.mvc.servlet.path";

    /** @param subject names it in a warning */
    private record Configured(String key, String subject, String path, PathRule rule, boolean ignoresCase) {}

    @Override
    public boolean needsWholeApplication() {
        return true;
    }

    @Override
    public void verify(Findings findings) {
        List<String> guarded = new ArrayList<>();
        List<Configured> paths = new ArrayList<>();
        Supplier<PathMatching> matching = PathMatching.of(context);
        int servletPathLength = PathRule.servletPath(context.getEnvironment()).length();
        guardPaths.forEach((guard, rules) -> {
            String key = "gate.guards." + guard;
            for (PathRule rule : rules) {
                String path = rule.pattern().getPatternString().substring(servletPathLength);
                guarded.add(rule.pattern().getPatternString());
                paths.add(new Configured(
                        key + ".paths", key + path, path, rule, matching.get().ignoresCase()));
            }
        });
        context.getBeanProvider(Routes.class).ifAvailable(routes -> {
            for (Route route : routes.all()) {
                String path = route.rule().pattern().getPatternString();
                paths.add(new Configured(route.key() + ".path", route.key(), path, route.rule(), true));
            }
        });
        paths.removeIf(configured -> configured.path().equals("/**"));
        if (paths.isEmpty() || context.getBeanNamesForType(HandlerMapping.class).length == 0) {
            return;
        }
        ServedPaths served = new ServedPaths(context);
        paths.forEach(configured -> verify(configured, served, findings));
        for (String matcher : matching.get().unknown()) {
            findings.warning(
                    MATCHING,
                    matcher,
                    matcher + " decides how Spring MVC matches paths, and Gate does not know that class. A request may "
                            + "reach a handler and miss its guard or route.\n"
                            + "Use Spring's own class, or give the handlers an @Authorize.");
        }
        if (guarded.size() > 1 || guarded.stream().anyMatch(path -> !path.equals("/**"))) {
            verifyAddresses(guarded, findings);
        }
    }

    private void verify(Configured configured, ServedPaths served, Findings findings) {
        String path = configured.path();
        String where = configured.key() + ": " + Names.quote(path);
        Consumer<String> warn = text -> findings.warning(UNMATCHED, configured.subject(), text);
        boolean matched = served.hasAny(path, configured.rule()::takes, new PathOverlap(configured.ignoresCase()));
        for (String property : List.of("server.servlet.context-path", SERVLET_PATH)) {
            String prefix = PathRule.prefix(context.getEnvironment(), property);
            if (!prefix.isEmpty() && (path + "/").startsWith(prefix + "/") && !served.hasAnyNamed(prefix)) {
                String text = where + " starts with " + property + ", so it would miss its handlers.\nLeave out "
                        + prefix + ", as a request mapping does.";
                if (matched) {
                    warn.accept(text);
                } else {
                    findings.fault(text);
                }
                return;
            }
        }
        if (!matched) {
            warn.accept(where + (configured.rule().methods().isEmpty() ? "" : ", with its methods,")
                    + " matches no handler, functional route, servlet or static resource, so it protects "
                    + "nothing.\nCorrect it, and end it in /** to cover the paths below it.");
        } else if (PART_OF_A_SEGMENT.matcher(path).find()) {
            warn.accept(where + " has ** within a segment, where it matches no slash, so the paths below are not "
                    + "covered.\nWrite /** for them, or * for one segment.");
        }
    }

    /** A guard's paths are below one prefix, but a dispatcher servlet serves its handlers below each of its own. */
    private void verifyAddresses(List<String> guarded, Findings findings) {
        String known = PathRule.servletPath(context.getEnvironment());
        for (ServletRegistrationBean<?> bean :
                context.getBeansOfType(ServletRegistrationBean.class).values()) {
            for (String mapping : bean.getUrlMappings()) {
                String prefix = mapping.replaceFirst("/\\*?$", "");
                if (ServedPaths.isOwnDispatcher(bean, context)
                        && mapping.endsWith("/*")
                        && !prefix.equals(known)
                        && guarded.stream().noneMatch(path -> path.startsWith(prefix + "/"))) {
                    findings.warning(
                            MATCHING,
                            mapping,
                            "A DispatcherServlet serves the handlers at " + mapping
                                    + ", which the guards' paths do not cover.\nSet " + SERVLET_PATH
                                    + " in place of that servlet mapping, or give each guard its paths " + "below "
                                    + prefix + " too.");
                }
            }
        }
    }
}
