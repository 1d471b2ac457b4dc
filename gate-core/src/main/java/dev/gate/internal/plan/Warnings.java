package dev.gate.internal.plan;

import dev.gate.Gate;
import dev.gate.Rule;
import dev.gate.internal.arguments.Containers;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.Overloads;
import dev.gate.internal.rules.RuleBook;
import dev.gate.internal.rules.RuleLookup;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Logs the checks that are most likely mistakes. Each mistake is logged once for a gate. */
public final class Warnings {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    // Names may come from requests, so neither memory nor the log may grow with them.
    private static final int MOST_NAMES = 256;

    private final RuleBook book;
    private final Set<String> abilities = ConcurrentHashMap.newKeySet();
    private final Set<Class<?>> users = ConcurrentHashMap.newKeySet();
    private final Set<Rule> rules = ConcurrentHashMap.newKeySet();

    public Warnings(RuleBook book) {
        this.book = book;
    }

    /** No rule answers the ability. Usually its name has a typo. */
    public void unanswered(String ability, @Nullable Class<?> model) {
        if (abilities.size() >= MOST_NAMES || !abilities.add(Names.quote(ability))) {
            return;
        }
        Set<String> known = book.lookup().names();
        String hint = known.contains(ability)
                ? "The name is known, but only for other models. "
                        + (model != null && Containers.include(model) ? Containers.ADVICE + " " : "")
                : Names.didYouMean(ability, known);
        String last = abilities.size() >= MOST_NAMES ? "Further names will not be logged." : "";
        warn("No rule answers " + Names.quote(ability) + (model == null ? "" : " for " + Names.of(model))
                + ", so it is denied. " + hint + last);
    }

    /** The rules of one ability have skipped a user. If no rule takes that user, a login was probably never mapped. */
    public void skipped(Class<?> user, Overloads skipping) {
        if (users.contains(user) || !users.add(user)) {
            return;
        }
        List<Class<?>> known = book.rules().stream()
                .<Class<?>>map(Rule::userType)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (known.stream().noneMatch(taken -> taken.isAssignableFrom(user))) {
            // Full names, since the framework's class and the application's are often both called User.
            warn(
                    "The user is a " + user.getName() + ", which no rule takes, so " + skipping
                            + " was skipped and the check denied. Rules take "
                            + known.stream().map(Class::getName).toList()
                            + ". Add a UserMapper bean that returns one of those. Without Spring, return one from userResolver(..).");
        }
    }

    /** A check has passed models that its rule never sees. Usually an array was spread. */
    public void surplusModels(Rule rule) {
        if (rules.add(rule)) {
            warn("A check of " + Names.quote(rule.ability()) + " was given more instances of "
                    + Names.of(RuleLookup.modelOf(rule)) + " than its rule at " + rule.declaredAt()
                    + " takes, and the rule did not check the surplus. "
                    + "To check several models, call authorizeEach(ability, models).");
        }
    }

    private static void warn(String text) {
        LOG.log(System.Logger.Level.WARNING, text.strip());
    }
}
