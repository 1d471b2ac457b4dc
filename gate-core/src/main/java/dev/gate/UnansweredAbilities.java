package dev.gate;

import dev.gate.internal.names.Names;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Warns, once for each name, of abilities that nothing answers. They are usually typos. */
final class UnansweredAbilities {

    private static final Logger LOG = System.getLogger(Gate.class.getName());

    // Names may come from requests, so neither memory nor the log may grow with them.
    private static final int MOST_NAMES = 256;

    private final Set<String> reported = ConcurrentHashMap.newKeySet();
    private final Set<String> known;

    UnansweredAbilities(Set<String> known) {
        this.known = known;
    }

    void report(String ability, @Nullable Class<?> model) {
        if (reported.size() >= MOST_NAMES || !reported.add(Names.quote(ability))) {
            return;
        }
        String hint = known.contains(ability)
                ? "The name is known, but only for other models. "
                        + (model != null && Containers.include(model) ? Containers.ADVICE + " " : "")
                : Names.didYouMean(ability, known);
        String last = reported.size() >= MOST_NAMES ? "Further names will not be logged." : "";
        LOG.log(
                Level.WARNING,
                ("No rule answers " + Names.quote(ability) + (model == null ? "" : " for " + Names.of(model))
                                + ", so it is denied. " + hint + last)
                        .strip());
    }
}
