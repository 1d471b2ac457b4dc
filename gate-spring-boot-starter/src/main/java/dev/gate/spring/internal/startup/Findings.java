package dev.gate.spring.internal.startup;

import dev.gate.Gate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** What verification finds: faults, which stop start-up, and warnings, which do so under {@code gate.strict}. */
public final class Findings {

    private static final Log LOG = LogFactory.getLog(Gate.class);
    private static final String STRICT = "gate.strict";
    private static final String ACCEPTED = "gate.accepted-warnings";

    private final Set<String> faults = new LinkedHashSet<>();
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();

    private Findings() {}

    /** Runs the verifier. Logs its warnings as one block, and throws one {@link WiringException} for its faults. */
    public static void report(Environment environment, Verifier verifier) {
        Findings findings = new Findings();
        verifier.verify(findings);
        List<String> warnings = findings.openWarnings(environment);
        if (!warnings.isEmpty()) {
            if (Binder.get(environment).bind(STRICT, Boolean.class).orElse(false)) {
                warnings.forEach(warning -> findings.fault("(A warning, with " + STRICT + " on.) " + warning));
            } else {
                LOG.warn(block(warnings));
            }
        }
        if (!findings.faults.isEmpty()) {
            throw new WiringException(findings.faults);
        }
    }

    /** Something that cannot work as written. The text says where, what, and the fix. */
    public void fault(String text) {
        faults.add(text);
    }

    /**
     * Something that may be open, and may be meant. The application accepts it by the name {@code kind:subject}, so
     * that name must stay the same from one start, and one release, to the next.
     *
     * @param kind one of those that the docs list
     * @param subject the one place that it is about, such as {@code PostService.close}
     * @param text where, what, and the fix
     */
    public void warning(String kind, String subject, String text) {
        // The name has to fit into a list in YAML, in a properties file and in an environment variable.
        String name = kind + ":" + subject.replaceAll("[^\\p{L}\\p{N}._$/*-]+", "_");
        warnings.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(text);
    }

    private List<String> openWarnings(Environment environment) {
        if (warnings.isEmpty()) {
            return List.of();
        }
        Set<String> accepted = Binder.get(environment)
                .bind(ACCEPTED, Bindable.setOf(String.class))
                .orElseGet(Set::of);
        return warnings.entrySet().stream()
                .filter(warning -> !accepted.contains(warning.getKey()))
                .map(warning -> String.join("\n", warning.getValue()) + "\nIf this is intended, add \""
                        + warning.getKey() + "\" to " + ACCEPTED + ".")
                .toList();
    }

    private static String block(List<String> warnings) {
        String count = warnings.size() == 1 ? "1 start-up warning" : warnings.size() + " start-up warnings";
        return "Gate has " + count + ":\n\n" + String.join("\n\n", warnings) + "\n\nSet " + STRICT
                + "=true to make a warning stop start-up.\n";
    }
}
